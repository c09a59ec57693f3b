import { Lexer, Source, TokenKind } from 'graphql';
import { tooComplex } from '../../../domain/errors.ts';
import { LIMITS } from '../../../domain/limits.ts';

const NESTING: Partial<Record<TokenKind, number>> = {
  [TokenKind.BRACE_L]: 1,
  [TokenKind.BRACKET_L]: 1,
  [TokenKind.BRACE_R]: -1,
  [TokenKind.BRACKET_R]: -1,
};

/**
 * Throws if a document is too costly to parse or validate, or if the lexer finds a syntax error.
 */
export function checkTokens(source: string): void {
  // The lexer keeps every comment that it passes, so they are counted before it runs.
  const comment = /#[^\n\r]*/g;
  for (let count = 1; comment.test(source); count++) {
    if (count > LIMITS.documentComments) {
      throw tooComplex('The document', LIMITS.documentComments, 'lines with a #');
    }
  }

  const lexer = new Lexer(new Source(source));
  let brackets = 0;
  for (let count = 1; lexer.advance().kind !== TokenKind.EOF; count++) {
    const { kind, value } = lexer.token;
    if (count > LIMITS.documentTokens) {
      throw tooComplex('The document', LIMITS.documentTokens, 'tokens');
    }
    // The parser recurses into each bracket.
    brackets += NESTING[kind] ?? 0;
    if (brackets > LIMITS.documentBrackets) {
      throw tooComplex('The nesting depth', LIMITS.documentBrackets, 'brackets');
    }
    // V8 hashes a very long string by its length alone, so such aliases would make every Map slow.
    if (kind === TokenKind.NAME && value.length > LIMITS.documentName) {
      throw tooComplex('A name in the document', LIMITS.documentName, 'characters');
    }
  }
}
