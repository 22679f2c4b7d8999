import { commands, ExtensionContext, OutputChannel, window, workspace } from 'vscode';
import { DidChangeConfigurationNotification, DocumentFormattingRequest, LanguageClient, ServerOptions, TransportKind } from 'vscode-languageclient/node';
import { clientOf, isServed, NAME } from './client';
import { findProgram, isSparqlTidy } from './program';

let client: LanguageClient | undefined;
/** Starts and stops wait for each other, or two servers could run at once. */
let lastChange = Promise.resolve();

function inTurn(change: () => Promise<void>): Promise<void> {
  return (lastChange = lastChange.then(change, change));
}

async function stop(): Promise<void> {
  // The client ends a server that does not answer, and then throws.
  if (client?.isRunning()) await client.dispose().catch(() => {});
  client = undefined;
}

function connect(program: string, server: ServerOptions, output: OutputChannel): Promise<boolean> {
  output.appendLine(`Starting ${program}`);
  client = clientOf(server, output);
  return client.start().then(() => true, () => false);
}

/** The native program is faster and has Z3, so it comes first. */
async function start(context: ExtensionContext, output: OutputChannel): Promise<void> {
  await stop();
  const wanted = workspace.getConfiguration(NAME).get<string>('path') || NAME;
  const command = findProgram(wanted);
  if (command && await isSparqlTidy(command) && await connect(command, { command, args: ['lsp'] }, output)) return;
  if (command || wanted !== NAME) void window.showWarningMessage(`Cannot run '${command ?? wanted}', so the extension's own server is used.`);
  // It runs on the Node.js inside VS Code.
  const module = context.asAbsolutePath('out/server/command.js');
  if (!await connect(module, { module, args: ['lsp'], transport: TransportKind.stdio }, output)) {
    void window.showErrorMessage(`Cannot start the server. See '${NAME}' in the Output view.`);
  }
}

/** The client could do this itself, but would show an error whenever the same change restarts the server. */
async function sendSettings(): Promise<void> {
  if (!client?.isRunning()) return;
  await client.sendNotification(DidChangeConfigurationNotification.type, { settings: { [NAME]: workspace.getConfiguration(NAME) } });
}

/** In Markdown and Turtle, "Format Document" is left to the language's own formatter. */
async function formatQueries(): Promise<void> {
  await lastChange;
  const editor = window.activeTextEditor;
  if (!client || !editor || !isServed(editor.document)) return;
  const { document } = editor;
  const { version } = document;
  const { code2ProtocolConverter: toServer, protocol2CodeConverter: fromServer } = client;
  const edits = await client.sendRequest(DocumentFormattingRequest.type, {
    textDocument: toServer.asTextDocumentIdentifier(document),
    // The server takes its options from the configuration, and not from these.
    options: { tabSize: 2, insertSpaces: true },
  });
  if (!edits || document.version !== version) return;
  await editor.edit((builder) => edits.forEach(({ range, newText }) => builder.replace(fromServer.asRange(range), newText)));
}

export async function activate(context: ExtensionContext): Promise<void> {
  const output = window.createOutputChannel(NAME);
  const restart = () => inTurn(() => start(context, output));
  context.subscriptions.push(
    output,
    commands.registerCommand(`${NAME}.restart`, restart),
    commands.registerCommand(`${NAME}.formatQueries`, formatQueries),
    workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration(`${NAME}.path`)) void restart();
      else if (change.affectsConfiguration(NAME)) void inTurn(sendSettings);
    }),
  );
  await restart();
}

export function deactivate(): Promise<void> {
  return inTurn(stop);
}
