// The protocol client, and which of the server's features each language gets.
import { OutputChannel, workspace } from 'vscode';
import { DocumentFormattingRequest, FoldingRangeRequest, LanguageClient, SemanticTokensRegistrationType, ServerOptions, StaticFeature } from 'vscode-languageclient/node';

export const NAME = 'sparql-tidy';
const SCHEMES = ['file', 'untitled', 'vscode-notebook-cell'];
/** Languages that may hold queries, and that other extensions serve. */
const HOSTS = [
  'markdown', 'turtle', 'python', 'javascript', 'javascriptreact', 'typescript', 'typescriptreact',
  'vue', 'svelte', 'java', 'kotlin', 'php', 'r', 'ruby', 'go', 'rust', 'csharp',
];

const selectorFor = (languages: string[]) => languages.flatMap((language) => SCHEMES.map((scheme) => ({ language, scheme })));

function keepToQueryFiles(feature: unknown): void {
  const registered = feature as Pick<StaticFeature, 'initialize'>;
  const initialize = registered.initialize.bind(registered);
  registered.initialize = (capabilities) => initialize(capabilities, selectorFor(['sparql']));
}

export function clientOf(server: ServerOptions, outputChannel: OutputChannel): LanguageClient {
  const client = new LanguageClient(NAME, NAME, server, {
    outputChannel,
    documentSelector: selectorFor(['sparql', ...HOSTS]),
    initializationOptions: () => workspace.getConfiguration(NAME),
    middleware: {
      // After an empty list, VS Code would not ask the host language.
      async provideDocumentHighlights(document, position, token, next) {
        const found = await next(document, position, token);
        return found?.length ? found : undefined;
      },
    },
  });
  // In a host language these would take the place of its own formatter, folding and colours.
  keepToQueryFiles(client.getFeature(DocumentFormattingRequest.method));
  keepToQueryFiles(client.getFeature(FoldingRangeRequest.method));
  keepToQueryFiles(client.getFeature(SemanticTokensRegistrationType.method));
  return client;
}

export function isServed({ languageId, uri }: { languageId: string; uri: { scheme: string } }): boolean {
  return SCHEMES.includes(uri.scheme) && (languageId === 'sparql' || HOSTS.includes(languageId));
}
