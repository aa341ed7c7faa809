/** Guesses from a file's path what it is for. A guess only ever silences a report. */
import type { FileIR } from '../../ir/nodes';
import type { Analysis } from '../analysis';

const LEGACY_PATH = /deprecat|legacy|back(?:wards?)?[-_]?compat/i;
const INTEGRATION_PATH = /compat|integration|(?:third|3rd)[-_]?party|add-?ons?\b|extensions?\b/i;

export function isLegacyFile({ project }: Analysis, file: FileIR): boolean {
  return LEGACY_PATH.test(project.display(file));
}

export function isIntegrationFile({ project }: Analysis, file: FileIR): boolean {
  return INTEGRATION_PATH.test(project.display(file));
}
