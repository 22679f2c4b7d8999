import javascript from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

const parsersOfMarkup = ['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map((property) => ({
  property,
  message: "A user's text stays text: build elements with dom.ts.",
}));

export default [
  javascript.configs.recommended,
  ...typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { 'no-restricted-properties': ['error', ...parsersOfMarkup] },
  },
];
