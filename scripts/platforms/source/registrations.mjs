// Lists the adds in a platform's source, today and in its earlier releases.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { numberOf, stringOf } from '../../../dist/evaluation/values.js';
import { Program } from './program.mjs';

const OLDEST_RELEASE = '6.1';

export function readRegistrations(program) {
  return program.hookCalls('add').flatMap((add) => {
    const { name, holder } = add.callback ?? {};
    const priority = numberOf(add.priority);
    if (!name || priority === undefined || (holder && !holder.name)) return [];
    const callback = holder ? `${holder.name}${holder.kind === 'class' ? '::' : '->'}${name}` : name;
    const acceptedArgs = numberOf(add.acceptedArgs);
    return add.hooks
      .flatMap((each) => stringOf(each) ?? [])
      .map((hook) => ({ hook, callback, priority, acceptedArgs }));
  });
}

function git(repository, ...args) {
  return execFileSync('git', ['-C', repository, ...args], { maxBuffer: Infinity });
}

function lines(output) {
  return output.toString().split('\n').filter(Boolean);
}

const compareVersions = new Intl.Collator('en', { numeric: true }).compare;

/** For each release series before `current`, oldest first, its last tag. */
function earlierReleases(repository, current) {
  const seriesOf = (tag) => /^\d+\.\d+/.exec(tag)[0];
  const tags = lines(git(repository, 'tag')).filter((tag) => /^\d+\.\d+(?:\.\d+)?$/.test(tag));
  return [...new Map(tags.sort(compareVersions).map((tag) => [seriesOf(tag), tag]))].filter(
    ([series]) =>
      compareVersions(series, OLDEST_RELEASE) >= 0 && compareVersions(series, seriesOf(current)) < 0,
  );
}

/** Unpacks into `work` only the files that add something, since there are ten releases to read. */
export function readEarlierRegistrations(repository, current, foreign, work) {
  return earlierReleases(repository, current).flatMap(([until, tag]) => {
    const found = git(repository, 'grep', '-lE', '^[^*]*add_(action|filter) *\\(', tag, '--', '*.php');
    const files = lines(found).map((line) => line.slice(tag.length + 1));
    const folder = fs.mkdtempSync(path.join(work, 'release-'));
    execFileSync('tar', ['-xC', folder], { input: git(repository, 'archive', tag, ...files) });
    const registrations = readRegistrations(new Program(folder, foreign));
    fs.rmSync(folder, { recursive: true });
    return registrations.map(({ hook, callback, priority }) => ({ hook, callback, priority, until }));
  });
}
