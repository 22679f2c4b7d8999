// The server's diagnostics and code actions, as the page shows them.
import type { Text } from '@codemirror/state';
import type { Diagnostic, CodeAction } from 'vscode-languageserver-protocol';
import { spanOf } from './positions';

export interface Span {
  from: number;
  to: number;
}

export interface Remark extends Span {
  message: string;
}

export interface Fix {
  title: string;
  apply(): void;
}

export interface Finding extends Remark {
  rule: string;
  severity: 'error' | 'warning' | 'info' | 'hint';
  help?: string;
  notes: Remark[];
  fixes: Fix[];
}

const severities = ['error', 'warning', 'info', 'hint'] as const;

export function findingOf(text: Text, diagnostic: Diagnostic, fixes: Fix[]): Finding {
  const [message, help] = String(diagnostic.message).split('\nhelp: ');
  return {
    ...spanOf(text, diagnostic.range),
    rule: String(diagnostic.code),
    severity: severities[(diagnostic.severity ?? 1) - 1],
    message,
    help,
    notes: (diagnostic.relatedInformation ?? []).map((note) => ({ ...spanOf(text, note.location.range), message: note.message })),
    fixes,
  };
}

export function isActionFor(action: CodeAction, diagnostic: Diagnostic): boolean {
  const identity = ({ code, message, range }: Diagnostic) => JSON.stringify([code, message, range]);
  return action.diagnostics?.some((other) => identity(other) === identity(diagnostic)) ?? false;
}
