/** Guesses from a file's path what it is for. A guess only ever silences a report. */
import type { FileIR } from '../ir/nodes';
import type { ProjectView } from './project-view';

const TEST_PATH =
  /(?:^|\/)(?:_*(?:tests?|specs?|stubs?|mocks?|fixtures)_*|phpunit|e2e)\/|\.(?:test|spec)\.\w+$|(?<![a-z])stubs?\.php$/i;
const LEGACY_PATH = /deprecat|legacy|back(?:wards?)?[-_]?compat/i;
const INTEGRATION_PATH = /compat|integration|(?:third|3rd)[-_]?party|add-?ons?\b|extensions?\b/i;

/** A test, or a stub for a test or a type checker. A site never loads it. */
export function isTestFile(project: ProjectView, file: Pick<FileIR, 'path'>): boolean {
  return TEST_PATH.test(project.display(file)) || file.path.endsWith('Test.php');
}

export function isLegacyFile(project: ProjectView, file: FileIR): boolean {
  return LEGACY_PATH.test(project.display(file));
}

export function isIntegrationFile(project: ProjectView, file: FileIR): boolean {
  return INTEGRATION_PATH.test(project.display(file));
}
