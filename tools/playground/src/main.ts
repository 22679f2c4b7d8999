// Connects the controls and the address bar to the playground.
import { isQueryFile, onDroppedFile, readDataFile } from './dataFile';
import { byId, messageOf, notify } from './dom';
import { examples } from './examples';
import { Playground } from './Playground';
import { blank, type Data, fitsInLink, fromFragment, type State, toFragment } from './state';
import { debounced } from './timing';

/** The state that the address stands for. The address is left alone until that changes. */
let addressed: State | undefined;
/** Data that is too large for its address, kept so that Back can return to it. */
const dataLeftOut = new Map<string, Data>();

const playground = new Playground(debounced(400, () => void saveQuietly()));
const replaceState = (state: Partial<State>) => playground.update({ ...blank, data: undefined, ...state });

async function saveToAddress(): Promise<void> {
  const state = playground.state;
  const fragment = await toFragment(state);
  if (playground.state !== state) return;
  history.replaceState(null, '', fragment);
  addressed = state;
}

async function saveQuietly(): Promise<void> {
  try {
    if (playground.state !== addressed) await saveToAddress();
  } catch (error) {
    notify(`The address no longer holds your work: ${messageOf(error)}.`);
  }
}

async function openAddress(): Promise<void> {
  try {
    const state = location.hash ? await fromFragment(location.hash) : examples[0].state;
    replaceState({ data: dataLeftOut.get(location.hash), ...state });
    dataLeftOut.delete(location.hash);
    notify('');
  } catch (error) {
    notify(`This link cannot be opened: ${messageOf(error)}.`);
    if (!addressed) replaceState(examples[0].state);
  }
  addressed = playground.state;
}

async function openExample(index: number): Promise<void> {
  // The example gets its own entry in the history, so that Back returns to the user's work.
  await saveQuietly();
  const { data } = playground.state;
  if (data && !fitsInLink(data)) dataLeftOut.set(location.hash, data);
  history.pushState(null, '', await toFragment({ ...blank, ...examples[index].state }));
  notify('');
  replaceState(examples[index].state);
  addressed = playground.state;
}

async function share(): Promise<void> {
  try {
    await saveToAddress();
  } catch (error) {
    return notify(`There is no link: ${messageOf(error)}.`);
  }
  const { data } = playground.state;
  const content = !data ? '' : fitsInLink(data) ? ` It includes ${data.name}.` : ` It leaves out ${data.name}, which is too large.`;
  try {
    await navigator.clipboard.writeText(location.href);
    notify(`The link is copied.${content}`, 'good');
  } catch {
    notify(`Copy the link from the address bar.${content}`, 'good');
  }
}

async function takeFile(file: File, target?: Node): Promise<void> {
  try {
    const data = await readDataFile(file);
    notify('');
    if (!isQueryFile(data.name)) playground.update({ data, tab: 'data' });
    else if (target && byId('other-pane').contains(target)) playground.otherEditor.setText(data.text);
    else playground.editor.setText(data.text);
  } catch (error) {
    notify(`${file.name} cannot be read: ${messageOf(error)}.`);
  }
}

function onChoice(id: string, options: HTMLOptionElement[], choose: (value: string) => void): void {
  const select = byId<HTMLSelectElement>(id);
  select.append(...options);
  select.addEventListener('change', () => choose(select.value));
}

const onClick = (id: string, action: () => unknown) => byId(id).addEventListener('click', action);
const optionsOf = (names: string[]) => names.map((name) => new Option(name));

const titles = examples.map(({ title }, index) => new Option(title, String(index)));
onChoice('example', titles, (index) => index && void openExample(Number(index)));
onChoice('dialect', optionsOf(DIALECTS), (dialect) => playground.update({ dialect }));
onChoice('engine', optionsOf(ENGINES), (engine) => playground.update({ engine }));
onChoice('relation', [], (relation) => playground.update({ relation }));
// Once the menu is left it names no example, so that the same one can be chosen again.
byId('example').addEventListener('blur', () => (byId<HTMLSelectElement>('example').value = ''));

const fileInput = byId<HTMLInputElement>('file');
fileInput.addEventListener('change', () => {
  if (fileInput.files?.length) void takeFile(fileInput.files[0]);
  fileInput.value = '';
});
onDroppedFile(takeFile);

onClick('templates', () => playground.update({ templates: byId<HTMLInputElement>('templates').checked }));
onClick('swap', () => playground.update({ query: playground.state.other, other: playground.state.query }));
onClick('format', () => playground.editor.format());
onClick('choose', () => fileInput.click());
onClick('remove', () => {
  playground.update({ data: undefined });
  byId('choose').focus();
});
onClick('share', share);
onClick('dismiss', () => notify(''));

addEventListener('hashchange', openAddress);
void openAddress();
