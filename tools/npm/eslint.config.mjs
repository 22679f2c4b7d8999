import javascript from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

export default [javascript.configs.recommended, ...typescript.configs.recommended, { languageOptions: { globals: globals.node } }];
