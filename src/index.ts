import { plugin } from './plugin';

// Node finds a CommonJS module's named exports by reading its text, and these lines tell it the names.
exports.meta = plugin.meta;
exports.rules = plugin.rules;
exports.languages = plugin.languages;
exports.configs = plugin.configs;

export = plugin;
