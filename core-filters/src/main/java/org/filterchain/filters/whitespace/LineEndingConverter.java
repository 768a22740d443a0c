package org.filterchain.filters.whitespace;

import java.io.IOException;
import org.filterchain.text.Block;
import org.filterchain.text.Output;
import org.filterchain.text.Rewriter;

/**
 * Replaces each line ending: LF, CR, CRLF, and the CR CR LF that results from converting to CRLF
 * twice.
 */
final class LineEndingConverter implements Rewriter {
  private static final Block CRLF = Block.of("\r\n");
  private static final Block CR_CR = Block.of("\r\r");
  private static final Block CR_CRLF = Block.of("\r\r\n");

  private final Block ending;
  private final boolean fixLast;
  private boolean afterLineEnding;

  LineEndingConverter(Block ending, boolean fixLast) {
    this.ending = ending;
    this.fixLast = fixLast;
  }

  @Override
  public int rewrite(Block all, boolean last, Output out) throws IOException {
    // The last line's ending goes before a final Ctrl-Z.
    Block text = all.slice(0, FixCrLf.lengthWithoutCtrlZ(all));
    int at = 0;
    for (int hit; (hit = text.indexOfEither('\r', '\n', at)) >= 0; ) {
      out.write(text, at, hit);
      afterLineEnding &= hit == at;
      if (!last
          && text.length() - hit < CR_CRLF.length()
          && CR_CRLF.startsWith(all.slice(hit), 0)) {
        return hit;
      }
      at = text.byteAt(hit) == '\n' ? replace(text, hit, 1, out) : replaceAtCr(text, hit, out);
      afterLineEnding = true;
    }
    out.write(text, at, text.length());
    afterLineEnding &= at == text.length();
    if (!last) {
      return text.length();
    }
    if (fixLast && !afterLineEnding) {
      out.write(ending);
    }
    out.write(all, text.length(), all.length());
    return all.length();
  }

  /** As in Ant, CRs are taken in pairs, so only an even run of them merges with the LF after it. */
  private int replaceAtCr(Block text, int at, Output out) throws IOException {
    if (text.startsWith(CRLF, at)) {
      return replace(text, at, CRLF.length(), out);
    }
    if (text.startsWith(CR_CRLF, at)) {
      return replace(text, at, CR_CRLF.length(), out);
    }
    int next = replace(text, at, 1, out);
    return text.startsWith(CR_CR, at) ? replace(text, next, 1, out) : next;
  }

  /** An ending that is already correct is written as a range of the input, which avoids a copy. */
  private int replace(Block text, int at, int length, Output out) throws IOException {
    if (length == ending.length() && text.startsWith(ending, at)) {
      out.write(text, at, at + length);
    } else {
      out.write(ending);
    }
    return at + length;
  }
}
