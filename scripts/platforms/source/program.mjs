// Opens a platform's PHP with the analyser.
import path from 'node:path';
import { stringOf } from '../../../dist/evaluation/values.js';
import { shortName } from '../../../dist/ir/nodes.js';
import { Project } from '../../../dist/project/project.js';
import { readSettings } from '../../../dist/project/settings.js';
import { indexBy } from '../../../dist/util/collections.js';

const NO_OBJECT = /^(?:null|false|bool|boolean|void|WP_Error)$/i;

export class Program {
  /** `foreign` matches the paths of other people's code inside `root`. `inherited` are WordPress's class names. */
  constructor(root, foreign, inherited = []) {
    const analysis = Project.of(readSettings({ root }, root), 'php').analyse();
    // The new facts must owe nothing to the shipped ones.
    Object.defineProperty(analysis, 'platform', { value: { function: () => undefined } });
    this.analysis = analysis;
    this.evaluator = analysis.evaluator;
    this.files = analysis.project.files().filter((file) => !foreign.test(path.relative(root, file.path)));
    this.classes = this.files.flatMap((file) => file.classes).filter(({ name }) => !name.includes('@'));
    this.functions = this.files.flatMap((file) =>
      [...file.definitions].flatMap(([key, [fn]]) => (key.startsWith('function:') ? fn : [])),
    );
    this.classNames = indexBy(
      [...new Set([...inherited, ...this.classes.map(({ name }) => name)])],
      (name) => [shortName(name).toLowerCase()],
    );
  }

  hookCalls(operation) {
    return this.files
      .flatMap((file) => this.analysis.hooks.callsIn(file))
      .filter((call) => call.operation === operation && !call.isTemplate && !call.signature.pseudo);
  }

  callsNamed(pattern) {
    const calls = this.files.flatMap((file) => file.functions.flatMap((fn) => fn.calls));
    return calls.filter(({ name = '' }) => pattern.test(name));
  }

  /** A call's argument, if it is a known string. */
  text(call, index) {
    return call.args[index] && stringOf(this.evaluator.known(call.args[index].value));
  }

  /** The classes in a type such as `WC_Order|false`. Empty if it allows some other kind of value too. */
  classesIn(type, owner) {
    const names = (type ?? '').replace(/^\?/, '').split('|');
    const classes = names
      .filter((name) => !NO_OBJECT.test(name))
      .map((name) => (/^(?:self|static|\$this)$/.test(name) ? owner?.name : this.classCalled(name)));
    return classes.includes(undefined) ? [] : classes;
  }

  /** Imports are not followed, so a short name counts only if one class has it. */
  classCalled(name) {
    const full = name.replace(/^\\/, '').toLowerCase();
    const named = this.classNames.get(shortName(full)) ?? [];
    const exact = named.find((each) => each.toLowerCase() === full);
    return exact ?? (named.length === 1 && /^[A-Z]\w*$/.test(name) ? named[0] : undefined);
  }
}

/** The documentation comment of the declaration or statement that holds an offset. */
export function commentBefore({ text }, offset) {
  const end = text.lastIndexOf('*/', offset);
  const start = text.lastIndexOf('/*', end);
  const isAttached = end >= 0 && text.startsWith('/**', start) && !/[;}]/.test(text.slice(end, offset));
  return isAttached ? text.slice(start, end) : '';
}

/** The first word after each use of a tag. */
export function tagged(comment, tag) {
  return [...comment.matchAll(new RegExp(`\\* +@${tag}\\b[ \\t]*(\\S*)`, 'g'))].map(([, word]) => word);
}

export function versionIn(text) {
  return /^\d+\.\d+(?:\.\d+)?/.exec(text ?? '')?.[0];
}
