// Builds elements. A string always becomes a text node, so no text is ever read as markup.

export type Child = Node | string | false | undefined;

const isShown = (child: Child): child is Node | string => Boolean(child);

export function element<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, className = '', ...children: Child[]) {
  const result = document.createElement(tag);
  if (className) result.className = className;
  fill(result, children);
  return result;
}

export function shape(tag: string, attributes: Record<string, string | number>, ...children: Child[]): SVGElement {
  const result = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) result.setAttribute(name, String(value));
  fill(result, children);
  return result;
}

export function fill(parent: Element, children: Child[]): void {
  parent.replaceChildren(...children.filter(isShown));
}

export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

export function button(label: string, action: () => void, className = ''): HTMLButtonElement {
  const result = element('button', className, label);
  result.addEventListener('click', action);
  return result;
}

/** A message with its variables marked, as a line would otherwise break after their question mark. */
export function prose(message: string): Child[] {
  return message.split(/(\?[\p{L}\p{N}_]{1,30})/u).map((part, index) => (index % 2 ? element('var', '', part) : part));
}

/** The answer of a panel in one line, with a sentence of detail. */
export function verdict(tone: 'good' | 'bad' | 'unsure' | 'plain', title: string, detail = ''): HTMLElement {
  return element('div', `verdict ${tone}`, element('h3', '', title), detail && element('p', '', ...prose(detail)));
}

export function section(title: string, ...children: Child[]): HTMLElement {
  return element('section', '', element('h4', '', title), ...children);
}

/** Lets the keyboard scroll what may be wider than its panel. */
export function scrolling(className: string, ...children: Child[]): HTMLElement {
  const result = element('div', `scrolling ${className}`, ...children);
  result.tabIndex = 0;
  return result;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** Makes a sentence of one of the core's messages. */
export function sentence(message = ''): string {
  return `${message.charAt(0).toUpperCase()}${message.slice(1)}.`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Shows a message above the page until it is dismissed; an empty one hides it. */
export function notify(message: string, tone: 'good' | 'bad' = 'bad'): void {
  byId('notice').hidden = !message;
  byId('notice').className = tone;
  byId('notice-text').textContent = message;
}

/** Tells a screen reader of a result that came without a move of the focus. */
export function announce(message: string): void {
  const status = byId('announcement');
  if (status.textContent !== message) status.textContent = message;
}
