// Draws a witness: its subjects and objects on an ellipse, and an arrow for the triples between two of them.
import { shape } from '../dom';

export type Quad = [subject: string, predicate: string, object: string, graph: string];

interface Point {
  x: number;
  y: number;
}

interface Vertex extends Point {
  term: string;
  width: number;
}

interface Edge {
  from: Vertex;
  to: Vertex;
  labels: string[];
}

const mostVertices = 12;
const longestLabel = 24;
const letterWidth = 7.4;
const lineHeight = 15;
const height = 28;

const rdfType = '<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>';

/** An IRI is told from others by its end, and anything else by its start. */
function shortened(text: string): string {
  const letters = [...text.replace(/<[^<>\s]{12,}([/#][^<>\s/#]+)>/g, '<…$1>')];
  return letters.length > longestLabel ? `${letters.slice(0, longestLabel - 1).join('')}…` : letters.join('');
}

const widthOf = (text: string) => shortened(text).length * letterWidth;

function labelOf([, predicate, , graph]: Quad): string {
  return (predicate === rdfType ? 'a' : predicate) + (graph && ` in ${graph}`);
}

/** Subjects and objects, depth first, so that neighbours stand side by side and few arrows cross. */
function termsOf(quads: Quad[]): string[] {
  const seen = new Set<string>();
  const visit = (term: string) => {
    if (seen.has(term)) return;
    seen.add(term);
    for (const [subject, , object] of quads) if (subject === term || object === term) visit(subject === term ? object : subject);
  };
  for (const [subject] of quads) visit(subject);
  return [...seen];
}

function verticesOf(terms: string[], labels: string[]): Vertex[] {
  const radius = terms.length === 1 ? 0 : 40 + terms.length * 18;
  // Two vertices side by side must leave room for the label between them.
  const halfWidth = Math.max(radius * (terms.length > 3 ? 1.7 : 1), (Math.max(...terms.map(widthOf)) + Math.max(...labels.map(widthOf))) / 2 + 36);
  return terms.map((term, index) => {
    const angle = Math.PI + (2 * Math.PI * index) / terms.length;
    return { term, x: halfWidth * Math.cos(angle), y: radius * (terms.length > 3 ? 0.8 : 0.55) * Math.sin(angle), width: Math.max(widthOf(term) + 20, 40) };
  });
}

function edgesOf(quads: Quad[], vertices: Vertex[]): Edge[] {
  const edges: Edge[] = [];
  for (const quad of quads) {
    const [subject, , object] = quad;
    const [from, to] = [subject, object].map((term) => vertices.find((vertex) => vertex.term === term)!);
    const label = labelOf(quad);
    const known = edges.find((edge) => edge.from === from && edge.to === to);
    if (known) known.labels.push(label);
    else edges.push({ from, to, labels: [label] });
  }
  return edges;
}

/** Where the line from the middle of a vertex towards a point leaves its box. */
function border(vertex: Vertex, towards: Point): Point {
  const [dx, dy] = [towards.x - vertex.x, towards.y - vertex.y];
  const share = Math.min((vertex.width / 2 + 3) / Math.abs(dx), (height / 2 + 3) / Math.abs(dy));
  return { x: vertex.x + dx * share, y: vertex.y + dy * share };
}

/** The path of an arrow, and the middle of its labels. */
function routeOf({ from, to, labels }: Edge, edges: Edge[]): { path: string; middle: Point } {
  if (from === to) {
    const outwards = from.y > 1 ? 1 : -1;
    const y = from.y + outwards * (height / 2 + 2);
    const path = `M${from.x - 8} ${y}c-22 ${outwards * 36} 38 ${outwards * 36} 16 0`;
    return { path, middle: { x: from.x, y: y + outwards * (30 + (labels.length * lineHeight) / 2) } };
  }
  // Two arrows between the same vertices bend away from each other.
  const bend = edges.some((edge) => edge.from === to && edge.to === from) ? 0.25 : 0;
  const control = { x: (from.x + to.x) / 2 + (to.y - from.y) * bend, y: (from.y + to.y) / 2 - (to.x - from.x) * bend };
  const [start, end] = [border(from, control), border(to, control)];
  // A little before the middle, where arrows across the ellipse meet.
  const along = (axis: 'x' | 'y') => 0.36 * start[axis] + 0.48 * control[axis] + 0.16 * end[axis];
  const middle = { x: along('x'), y: along('y') };
  return { path: `M${start.x} ${start.y}Q${control.x} ${control.y} ${end.x} ${end.y}`, middle };
}

/** Gives nothing if there is no triple, or too many to make out. */
export function graphOf(quads: Quad[]): SVGElement | undefined {
  const terms = termsOf(quads);
  if (terms.length === 0 || terms.length > mostVertices) return undefined;
  const vertices = verticesOf(terms, quads.map(labelOf));
  const edges = edgesOf(quads, vertices);
  const routes = edges.map((edge) => ({ ...routeOf(edge, edges), labels: edge.labels }));
  const labels = routes.flatMap(({ middle, labels }) =>
    labels.map((term, index) => ({ term, x: middle.x, y: middle.y + (index - (labels.length - 1) / 2) * lineHeight, width: widthOf(term) })),
  );

  const boxes = [...vertices, ...labels];
  const left = Math.min(...boxes.map(({ x, width }) => x - width / 2)) - 16;
  const top = Math.min(...boxes.map(({ y }) => y)) - height;
  const across = Math.max(...boxes.map(({ x, width }) => x + width / 2)) + 16 - left;
  const down = Math.max(...boxes.map(({ y }) => y)) + height - top;

  const description = quads.map((quad) => quad.join(' ').trim()).join('; ');
  const arrowhead = { id: 'arrowhead', viewBox: '0 0 8 8', refX: 7, refY: 4, markerWidth: 6, markerHeight: 6, orient: 'auto' };
  const textOf = ({ term, x, y }: Vertex, kind: string) => shape('text', { x, y, class: kind }, shortened(term));
  const boxOf = ({ term, x, y, width }: Vertex) => {
    const isLiteral = /^["'\d+.-]|^(true|false)$/.test(term);
    return shape('rect', { x: x - width / 2, y: y - height / 2, width, height, rx: isLiteral ? 3 : height / 2 });
  };
  return shape(
    'svg',
    { class: across > 300 ? 'graph large' : 'graph', role: 'img', 'aria-label': `A graph: ${description}`, viewBox: `${left} ${top} ${across} ${down}`, height: down },
    shape('marker', arrowhead, shape('path', { d: 'M0 0L8 4L0 8z' })),
    ...routes.map(({ path }) => shape('path', { class: 'edge', d: path, 'marker-end': 'url(#arrowhead)' })),
    ...labels.map((label) => textOf(label, 'label')),
    ...vertices.flatMap((vertex) => [boxOf(vertex), textOf(vertex, 'term')]),
  );
}
