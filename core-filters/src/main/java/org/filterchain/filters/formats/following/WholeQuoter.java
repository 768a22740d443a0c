package org.filterchain.filters.formats.following;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.List;
import org.filterchain.spi.Format;
import org.filterchain.text.Block;

/**
 * Holds each bare value back until it ends, so that it can get quotes if a part of it needs them.
 */
public final class WholeQuoter<F extends Follower & BareValues> implements Format.Escaper {
  private static final int LONGEST = 64 * 1024;

  private final F follower;

  /** What is not given out yet, with a character for each byte. */
  private final StringBuilder held = new StringBuilder();

  /** Where in that the current bare value starts; -1 if there is none, or its start is gone. */
  private int start = -1;

  /** If that is to get quotes: its texts and values, but for the text that is being held. */
  private final List<String> parts = new ArrayList<>();

  private boolean passing;

  public WholeQuoter(F follower) {
    this.follower = follower;
  }

  @Override
  public Block pass(Block text) {
    passing = true;
    for (int at = 0; at < text.length(); at++) {
      char next = (char) (text.byteAt(at) & 0xFF);
      boolean mayStart = start < 0 && follower.mayStartBare();
      follower.take(next);
      if (!follower.isBare()) {
        end();
      } else if (mayStart) {
        start = held.length();
      } else if (start >= 0 && held.length() - start > LONGEST) {
        Follower.unless(
            !parts.isEmpty(),
            "",
            "needs quotes around a value that is too long: write them in the template");
        start = -1;
      }
      held.append(next);
    }
    return take(0, start < 0 ? held.length() : start);
  }

  private void end() {
    if (!parts.isEmpty()) {
      parts.add(take(start, held.length()).toString());
      held.append(new String(Block.of(follower.quoted(parts)).toByteArray(), ISO_8859_1));
      parts.clear();
    }
    start = -1;
  }

  private Block take(int from, int to) {
    byte[] bytes = held.substring(from, to).getBytes(ISO_8859_1);
    held.delete(from, to);
    start -= start >= to ? to - from : 0;
    return Block.wrap(bytes, 0, bytes.length);
  }

  @Override
  public String escape(String value, Block following) {
    if (!passing) {
      return follower.escape(value, following);
    }
    if (parts.isEmpty()) {
      try {
        return pass(Block.of(follower.form(value, following.toString()))).toString();
      } catch (BareValues.NeedsQuotes e) {
        if (start < 0 && !follower.mayStartBare()) {
          throw e;
        }
      }
    }
    start = 0;
    parts.addAll(List.of(take(0, held.length()).toString(), value));
    // The follower reads on as if the value were a plain word.
    follower.take('x');
    return "";
  }

  @Override
  public void follow(Block text) {
    follower.follow(text);
  }

  @Override
  public Block rest() {
    end();
    return take(0, held.length());
  }

  @Override
  public void finish() {
    follower.finish();
  }

  @Override
  public boolean isInComment() {
    return follower.isInComment();
  }
}
