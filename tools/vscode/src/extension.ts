import { commands, ExtensionContext, window, workspace } from 'vscode';
import { LanguageClient, ServerOptions, TransportKind } from 'vscode-languageclient/node';
import { findProgram } from './program';

const NAME = 'sparql-tidy';
const SCHEMES = ['file', 'untitled', 'vscode-notebook-cell'];
const LANGUAGES = [
  'sparql', 'markdown', 'turtle', 'python', 'javascript', 'javascriptreact', 'typescript', 'typescriptreact',
  'vue', 'svelte', 'java', 'kotlin', 'php', 'r', 'ruby', 'go', 'rust', 'csharp',
];
let client: LanguageClient | undefined;

async function connect(server: ServerOptions): Promise<boolean> {
  client = new LanguageClient(NAME, NAME, server, {
    documentSelector: LANGUAGES.flatMap((language) => SCHEMES.map((scheme) => ({ language, scheme }))),
    initializationOptions: workspace.getConfiguration(NAME),
    synchronize: { configurationSection: NAME },
  });
  return client.start().then(() => true, () => false);
}

/** The native program is faster and has Z3, so it comes first. */
async function start(context: ExtensionContext): Promise<void> {
  await deactivate();
  const wanted = workspace.getConfiguration(NAME).get<string>('path') || NAME;
  const command = findProgram(wanted);
  if (command && await connect({ command, args: ['lsp'] })) return;
  if (command || wanted !== NAME) void window.showWarningMessage(`Cannot run '${command ?? wanted}', so the extension's own server is used.`);
  // It runs on the Node.js inside VS Code.
  if (!await connect({ module: context.asAbsolutePath('out/server/command.js'), args: ['lsp'], transport: TransportKind.stdio })) {
    void window.showErrorMessage(`Cannot start the server. See '${NAME}' in the Output view.`);
  }
}

export async function activate(context: ExtensionContext): Promise<void> {
  context.subscriptions.push(
    commands.registerCommand(`${NAME}.restart`, () => start(context)),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration(`${NAME}.path`) && start(context)),
  );
  await start(context);
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
  client = undefined;
}
