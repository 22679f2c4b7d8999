import { type Child, element, scrolling, section, verdict } from '../dom';
import type { QueryEditor } from '../editor/QueryEditor';
import type { Panel } from './Context';
import { placeButton } from './findings';
import { type Placed, spanOfPlaces } from './places';

interface TreeNode {
  treewidth: number;
  treewidthIsExact: boolean;
  acyclic: boolean;
  /** A filter that applies after the OPTIONALs before it. */
  special: boolean;
  patterns: string[];
  filters: string[];
  newVariables: string[];
  children: TreeNode[];
}

interface Operation {
  fragment: string;
  reason?: { variable: string; description: string; introduced: Placed; used: Placed };
  alwaysBound: string[];
  sometimesBound: string[];
  complexity?: string;
  complexityAtThisWidth?: string;
  algebra: string;
  trees: TreeNode[];
}

const fragments: Record<string, [tone: 'good' | 'unsure', title: string, meaning: string]> = {
  'optional-free': ['good', 'Optional-free', 'There is no OPTIONAL.'],
  'well-designed': ['good', 'Well-designed', 'What an OPTIONAL introduces is used nowhere outside it.'],
  'weakly-well-designed': ['good', 'Weakly well-designed', 'What an OPTIONAL introduces is used only by later OPTIONALs and outer filters.'],
  'not-weakly-well-designed': ['unsure', 'Not weakly well-designed', 'Such a query has no pattern tree, and is worth a second look.'],
};

function branchOf(node: TreeNode, isRoot: boolean): HTMLElement {
  const kind = isRoot ? 'Required' : node.special ? 'Filter' : 'Optional';
  const width = `treewidth ${node.treewidthIsExact ? '' : '≤ '}${node.treewidth}, ${node.acyclic ? 'acyclic' : 'cyclic'}`;
  const box = element(
    'div',
    isRoot ? 'node root' : 'node',
    element('div', 'heading', element('strong', '', kind), !node.special && element('span', '', width)),
    element('pre', '', [...node.patterns, ...node.filters.map((filter) => `FILTER(${filter})`)].join('\n') || '{ }'),
    node.newVariables.length > 0 && element('p', '', 'adds ', element('code', '', node.newVariables.join(' '))),
  );
  const children = node.children.map((child) => branchOf(child, false));
  return element('li', '', box, children.length > 0 && element('ul', '', ...children));
}

function factsOf(operation: Operation): HTMLElement {
  const { alwaysBound, sometimesBound, complexity, complexityAtThisWidth: atWidth } = operation;
  const facts = [
    ['Always bound', alwaysBound.join(' ')],
    ['Sometimes bound', sometimesBound.join(' ')],
    ['Evaluation', complexity && `${complexity} for the fragment${atWidth ? `; ${atWidth} at this width` : ''}`],
  ].filter(([, value]) => value);
  return element('dl', '', ...facts.flatMap(([name, value]) => [element('dt', '', name), element('dd', '', value)]));
}

function explanationOf(editor: QueryEditor, operation: Operation): Child[] {
  const { fragment, reason, trees } = operation;
  const at = (place: Placed) => placeButton(editor, spanOfPlaces(editor.doc, place));
  const drawn = trees.map((root) => scrolling('', element('ul', 'tree', branchOf(root, true))));
  return [
    verdict(...(fragments[fragment] ?? ['plain', fragment])),
    reason &&
      element('p', '', `${reason.variable} is introduced by an OPTIONAL at `, at(reason.introduced), ` and ${reason.description} at `, at(reason.used), '.'),
    drawn.length > 0 && section(drawn.length > 1 ? 'Pattern trees' : 'Pattern tree', ...drawn),
    factsOf(operation),
    element('details', '', element('summary', '', 'Algebra'), element('pre', '', operation.algebra)),
  ];
}

export const tree: Panel = async ({ state, editor, run }) => {
  const { operations } = await run<{ operations: Operation[] }>({ op: 'explain', query: state.query });
  if (operations.length === 0) return [verdict('plain', 'No pattern', 'Nothing here has a WHERE clause.')];
  return operations.flatMap((operation) => explanationOf(editor, operation));
};
