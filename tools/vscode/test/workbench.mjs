// Starts VS Code, as code-server, with the packaged extension, and works it through Chromium.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { launch } from '../../playground/test/browser.mjs';

const { CODE_SERVER: codeServer, VSIX: extension } = process.env;
const PATIENCE_MILLISECONDS = 60_000;
const SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'chat.disableAIFeatures': true,
  'extensions.autoCheckUpdates': false,
  'typescript.disableAutomaticTypeAcquisition': true,
  'files.autoSave': 'off',
  'editor.quickSuggestions': { other: 'off' },
  'editor.showFoldingControls': 'always',
};

/** Repeats `attempt` until it does not throw. Nothing tells when an extension has finished starting. */
export async function eventually(attempt) {
  for (const end = Date.now() + PATIENCE_MILLISECONDS; ; await pause(200)) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}

export class Workbench {
  home = mkdtempSync(join(tmpdir(), 'vscode-'));
  folder = join(this.home, 'my é project');
  /** The only folder on the extension's path, which is empty at first. */
  programs = join(this.home, 'bin');

  async start() {
    mkdirSync(this.programs);
    this.write('../data/User/settings.json', JSON.stringify(SETTINGS));
    this.configure({});
    // Extensions get the path of a login shell.
    this.write('../.profile', `PATH='${this.programs}'\n`);
    const env = { HOME: this.home, SHELL: '/bin/sh', PATH: `${dirname(codeServer)}:/usr/bin:/bin`, EXTENSIONS_GALLERY: '{}' };
    const places = ['--user-data-dir', join(this.home, 'data'), '--extensions-dir', join(this.home, 'extensions')];
    execFileSync(codeServer, [...places, '--install-extension', extension], { env, stdio: 'pipe' });
    const options = ['--bind-addr', '127.0.0.1:0', '--auth', 'none', '--disable-update-check', '--disable-telemetry', '--disable-workspace-trust'];
    this.server = spawn(codeServer, [...places, ...options], { env, detached: true, stdio: ['ignore', 'pipe', 'ignore'] });
    let log = '';
    this.server.stdout.on('data', (bytes) => (log += bytes));
    const address = await eventually(() => /listening on (http:\S+)/.exec(log)[1]);

    this.browser = await launch();
    this.page = await this.browser.newPage({ viewport: { width: 1400, height: 900 } });
    this.page.setDefaultTimeout(PATIENCE_MILLISECONDS);
    await this.page.goto(`${address}?folder=${encodeURIComponent(this.folder)}`);
    await this.see('.explorer-item');
    await this.run('View: Focus Problems');
  }

  async stop() {
    await this.browser?.close();
    if (this.server?.exitCode === null) {
      process.kill(-this.server.pid, 'SIGKILL');
      await once(this.server, 'exit');
    }
    rmSync(this.home, { recursive: true, maxRetries: 5 });
  }

  write(name, text) {
    mkdirSync(dirname(join(this.folder, name)), { recursive: true });
    writeFileSync(join(this.folder, name), text);
  }

  /** Replaces the machine's settings. */
  configure(settings) {
    this.write('../data/Machine/settings.json', JSON.stringify(settings));
  }

  /** The command lines of the language servers that are running. */
  servers() {
    const lines = execFileSync('ps', ['-ww', '-o', 'pid=,args=', '--sid', `${this.server.pid}`], { encoding: 'utf8' });
    return lines.split('\n').filter((line) => / lsp\b/.test(line));
  }

  find(selector, hasText) {
    return this.page.locator(selector, { hasText }).filter({ visible: true });
  }

  see(selector, hasText, timeout) {
    return this.find(selector, hasText).first().waitFor({ timeout });
  }

  press(keys) {
    return this.page.keyboard.press(keys);
  }

  /** Types into the box at the top, and takes the entry with that label. */
  pick(text, label) {
    return eventually(async () => {
      await this.press('F1');
      await this.find('.quick-input-box input').fill(text, { timeout: 3000 });
      await this.find('.quick-input-list .monaco-list-row', label).first().click({ timeout: 3000 });
    });
  }

  run(command) {
    return this.pick(`>${command}`, command);
  }

  async open(name) {
    await this.find('.explorer-item', name).click();
    await this.see('.tab.active', name);
  }

  moveTo(line, column) {
    return this.pick(`:${line}:${column}`, `line ${line}`);
  }

  /** Presses keys until what they ask for is shown. `focus` comes before each try. */
  summon(keys, selector, hasText, focus = async () => {}) {
    return eventually(async () => {
      await this.press('Escape');
      await focus();
      for (const key of keys.split(' ')) await this.press(key);
      await this.see(selector, hasText, 3000);
    });
  }

  /** Waits until the Problems view lists just these rules. */
  seeProblems(...rules) {
    return eventually(async () => {
      const codes = await this.find('.markers-panel .marker-code').allInnerTexts();
      assert.deepEqual(codes.map((code) => code.replace(/[()\s]/g, '')).sort(), rules);
    });
  }

  /** Saves the open file until its text matches. */
  seeSaved(name, pattern) {
    return eventually(async () => {
      await this.press('Control+S');
      assert.match(readFileSync(join(this.folder, name), 'utf8'), pattern);
    });
  }

  async closeEditor() {
    await this.press('Escape');
    await this.run('View: Revert and Close Editor');
    await this.find('.tab').waitFor({ state: 'hidden' });
  }
}
