// Random texts, each with a random edit of it, and random data to attack a proof with.
export const PROLOGUE = 'PREFIX : <urn:x:>\n';
export const ENDPOINTS = ['urn:x:far', 'urn:x:near'];
const VARIABLES = ['?x', '?y', '?z'];

export class Generator {
  constructor(seed) {
    this.state = seed;
  }

  /** Mulberry32, whose streams differ even for neighbouring seeds. */
  below(bound) {
    let bits = (this.state = (this.state + 0x6d2b79f5) | 0);
    bits = Math.imul(bits ^ (bits >>> 15), bits | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) % bound;
  }

  pick(...options) { return options[this.below(options.length)]; }
  several(least, most, make) { return Array.from({ length: least + this.below(most - least + 1) }, make); }
  thing() { return this.pick(':a', ':b', ':c'); }
  property() { return this.pick(':p', ':q'); }
  graph() { return this.pick(':g', ':h'); }
  fact() { return `${this.thing()} ${this.property()} ${this.thing()} .`; }
  inSomeGraph(text) { return this.below(3) ? text : `GRAPH ${this.graph()} { ${text} }`; }

  /** TriG, from nearly empty to nearly full. */
  dataset() {
    const facts = () => this.several(0, this.pick(2, 6, 16), () => this.fact()).join(' ');
    return `${PROLOGUE}${facts()} :g { ${facts()} } :h { ${facts()} }`;
  }

  triple(variables = VARIABLES) {
    return `${this.pick(...variables)} ${this.property()} ${this.below(4) ? this.pick(...variables) : this.thing()} .`;
  }

  element(variables = VARIABLES) {
    const [one, other] = [this.pick(...variables), this.pick(...variables)];
    const condition = this.pick(`${one} != ${this.thing()}`, `${one} = ${other}`, `!BOUND(${one})`, `BOUND(${one})`);
    const triple = this.triple(variables);
    return this.pick(triple, triple, triple, `OPTIONAL { ${triple} }`, `FILTER(${condition})`);
  }

  richElement() {
    const triple = this.triple();
    return this.below(4) ? this.element() : this.pick(`MINUS { ${triple} }`, `FILTER NOT EXISTS { ${triple} }`, `{ ${triple} } UNION { ${this.triple()} }`);
  }

  /** The list with an item added, dropped, replaced, repeated or moved. */
  edited(items, make) {
    const result = [...items];
    const at = this.below(items.length);
    const insert = (item) => result.splice(this.below(result.length + 1), 0, item);
    this.pick(
      () => insert(make()),
      () => (items.length > 1 ? result.splice(at, 1) : insert(make())),
      () => result.splice(at, 1, make()),
      () => insert(items[at]),
      () => insert(result.splice(at, 1)[0]),
    )();
    return result;
  }

  /**
   * Two versions of a text. `write` is given `list`, to write each part of the text that can be edited, and one of the
   * parts differs between the versions. It must draw nothing that depends on what `list` gives it.
   */
  versions(write) {
    const start = this.state;
    const parts = [];
    const before = write((items, make) => (parts.push({ items, make }), items.join(' ')));
    const chosen = this.below(parts.length);
    const edited = this.edited(parts[chosen].items, parts[chosen].make);
    const end = this.state;
    this.state = start;
    let index = 0;
    const after = write((items) => (index++ === chosen ? edited : items).join(' '));
    this.state = end;
    return [before, after];
  }

  group(list, make = () => this.richElement(), ...required) {
    const items = [...this.several(0, 2, make), ...required];
    return list([`?x ${this.property()} ?y .`, ...items], make);
  }

  select(where) { return `SELECT ${this.pick('', 'DISTINCT ')}${this.pick('?x', '?x ?y', '?x ?y ?z')} { ${where} }`; }

  operation(list) {
    const some = (make) => list(this.several(1, 2, make), make);
    const template = () => some(() => this.inSomeGraph(this.triple(this.below(4) ? ['?x', '?y'] : VARIABLES)));
    const modify = (...verbs) => {
      const scope = this.below(4) ? '' : `WITH ${this.graph()} `;
      const using = this.below(8) ? '' : `USING ${this.graph()} `;
      const where = this.group(list, () => (this.below(5) ? this.richElement() : `GRAPH ${this.graph()} { ${this.triple()} }`));
      return `${scope}${verbs.map((verb) => `${verb} { ${template()} } `).join('')}${using}WHERE { ${where} }`;
    };
    return this.pick(
      () => `${this.pick('INSERT', 'DELETE')} DATA { ${some(() => this.inSomeGraph(this.fact()))} }`,
      () => `DELETE WHERE { ${template()} }`,
      () => modify('DELETE'),
      () => modify('INSERT'),
      () => modify('DELETE', 'INSERT'),
      () => this.management(),
    )();
  }

  management() {
    const place = () => this.pick('DEFAULT', 'GRAPH :g', 'GRAPH :h');
    return this.pick(`CLEAR SILENT ${this.pick(place(), place(), 'NAMED', 'ALL')}`, `${this.pick('COPY', 'ADD', 'MOVE')} SILENT ${place()} TO ${place()}`);
  }

  updates() {
    const operation = () => this.operation((items) => items.join(' '));
    if (!this.below(3)) {
      const operations = this.several(1, 3, operation);
      return [operations, this.edited(operations, operation)].map((all) => all.join(' ;\n'));
    }
    const data = (list) => `INSERT DATA { ${list([this.fact()], () => this.fact())} }`;
    const texts = this.versions((list) => {
      const operations = this.several(1, this.pick(1, 1, 2), () => this.operation(list));
      // Graph management alone has no part to edit.
      return (operations.some((text) => text.includes('{')) ? operations : [...operations, data(list)]).join(' ;\n');
    });
    if (!this.below(5)) texts[1] = texts[1].replace(/\?[xy]/g, (name) => (name === '?x' ? '?y' : '?x'));
    if (!this.below(5)) texts[1] = texts[1].replace(/WITH :. /, this.pick('', 'WITH :g '));
    return texts;
  }

  /** A SERVICE's pattern is between two marks, for `federate`. */
  services() {
    const texts = this.versions((list) => {
      const service = `SERVICE ENDPOINT { #begin\n${this.group(list, () => this.element())} #end\n}`;
      return this.select(this.group(list, undefined, this.pick(service, service, `OPTIONAL { ${service} }`)));
    });
    const other = this.below(6) ? 0 : 1;
    return [texts[0].replaceAll('ENDPOINT', `<${ENDPOINTS[0]}>`), texts[1].replaceAll('ENDPOINT', `<${ENDPOINTS[other]}>`)];
  }

  templates() {
    const hole = () => this.pick('{{ one }}', '{{ one }}', '{{ two }}', ':{{ name }}');
    const withHole = () => this.pick(`${this.pick(...VARIABLES)} ${this.property()} ${hole()} .`, `FILTER(?y ${this.pick('=', '!=')} ${hole()})`);
    const element = () => (this.below(3) ? this.richElement() : withHole());
    return this.versions((list) => this.select(this.group(list, element, withHole(), ...this.pick([], ['{{ patterns }}\n']))));
  }

  /** What the holes of `templates` may stand for. */
  values(texts) {
    const shared = VARIABLES.filter((name) => texts.every((text) => text.includes(name)));
    const patterns = this.several(0, 2, () => this.element(shared)).join(' ');
    return { '{{ one }}': this.thing(), '{{ two }}': this.pick(this.thing(), '"a"'), '{{ name }}': this.thing().slice(1), '{{ patterns }}': patterns };
  }

  /** Always DISTINCT, as Oxigraph repeats a triple that is in two of the graphs. */
  datasetClauses() {
    const clause = () => `FROM ${this.pick('', '', 'NAMED ')}${this.graph()}`;
    const element = () => (this.below(4) ? this.richElement() : `GRAPH ${this.pick('?g', this.graph())} { ${this.triple()} }`);
    const where = this.group((items) => items.join(' '), element);
    const clauses = this.several(1, 2, clause);
    return [clauses, this.below(8) ? this.edited(clauses, clause) : []].map((all) => `SELECT DISTINCT ?x ?y ${all.join(' ')} { ${where} }`);
  }

  /** The order is total, so that the standard leaves an engine no choice. */
  limits() {
    const texts = this.versions((list) => {
      const where = this.group(list);
      const key = (name) => this.pick(name, `DESC(${name})`);
      return this.pick(
        `SELECT ${this.pick('', 'DISTINCT ')}?x ?y { ${where} } ORDER BY ${key('?y')} ${key('?x')} SLICE`,
        `SELECT ?x (COUNT(?y) AS ?n) { ${where} } GROUP BY ?x ORDER BY ${key('?n')} ${key('?x')} SLICE`,
      );
    });
    if (this.below(4)) texts[1] = texts[0];
    return texts.map((text) => text.replace('SLICE', this.pick('LIMIT 1', 'LIMIT 2', 'LIMIT 3', 'LIMIT 2 OFFSET 1', '')));
  }
}
