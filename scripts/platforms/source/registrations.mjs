// Lists the adds in a platform's source, today and in its earlier releases.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { numberOf, stringOf } from '../../../dist/evaluation/values.js';
import { indexBy } from '../../../dist/util/collections.js';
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

/** By file, the lines of a release that add something. */
function addingLines(repository, tag) {
  const found = lines(git(repository, 'grep', '-zE', '^[^*]*add_(action|filter) *\\(', tag, '--', '*.php'));
  return indexBy(
    found.map((line) => line.slice(tag.length + 1)),
    (line) => [line.split('\0')[0]],
  );
}

/** Of each earlier release, reads the tables of filters, and the files with an add that the next release lacks. */
export function readEarlierRegistrations(repository, current, foreign, work) {
  const releases = earlierReleases(repository, current).map(([until, tag]) => ({
    until,
    tag,
    adds: addingLines(repository, tag),
  }));
  return releases.flatMap(({ until, tag, adds }, index) => {
    const next = releases[index + 1]?.adds;
    const isChanged = (file) =>
      /filters\.php$/.test(file) || adds.get(file).some((line) => !next?.get(file)?.includes(line));
    const folder = fs.mkdtempSync(path.join(work, 'release-'));
    execFileSync('tar', ['-xC', folder], {
      input: git(repository, 'archive', tag, ...[...adds.keys()].filter(isChanged)),
    });
    const registrations = readRegistrations(new Program(folder, foreign));
    fs.rmSync(folder, { recursive: true });
    return registrations.map(({ hook, callback, priority }) => ({ hook, callback, priority, until }));
  });
}
