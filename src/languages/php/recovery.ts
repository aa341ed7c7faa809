/**
 * After an error php-parser goes on, and leaves `undefined` where it found no expression. Here it gets a
 * node instead, so that neither it nor our readers meet a tree that the types in `syntax.ts` do not allow.
 */
import type { Lexer } from './lexer';
import { errorNode, locationFrom, type RawNode } from './nodes';
import type { GrammarParser } from './short-cuts';

export interface RecoveringParser extends GrammarParser {
  is(group: string): boolean;
  read_new_class_name(): RawNode | undefined;
}

export function fillHoles(parser: RecoveringParser, lexer: Lexer): void {
  const stock = Object.getPrototypeOf(parser) as RecoveringParser;
  const hole = (): RawNode => errorNode(locationFrom(parser, lexer.yylloc.first_offset));
  parser.read_expr_item = (): RawNode => stock.read_expr_item.call(parser) ?? hole();
  parser.read_new_class_name = (): RawNode => stock.read_new_class_name.call(parser) ?? hole();
  parser.read_variable = (isNotCalled, isInString): RawNode => {
    if (parser.is('VARIABLE')) return stock.read_variable.call(parser, isNotCalled, isInString);
    parser.error('VARIABLE');
    return hole();
  };
}
