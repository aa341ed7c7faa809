/** The keys under which each language's classes hold their members. */
import type { Language } from '../dialects/dialect';

/** PHP keeps methods apart from properties and constants, and ignores their case. */
export function methodKey(language: Language, name: string): string {
  return language === 'php' ? `${name.toLowerCase()}()` : name;
}

export function propertyKey(language: Language, name: string): string {
  return language === 'php' ? `$${name}` : name;
}

export function constructorKey(language: Language): string {
  return methodKey(language, language === 'php' ? '__construct' : 'constructor');
}
