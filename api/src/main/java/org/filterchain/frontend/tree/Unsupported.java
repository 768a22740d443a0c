package org.filterchain.frontend.tree;

import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Location;

/** The cause of each refusal of something that Ant may have, and this has not. */
public final class Unsupported extends Exception {
  private static final long serialVersionUID = 1;

  private Unsupported(String what) {
    super(what);
  }

  /** Returns the refusal of something, whose sentence goes on with some more words. */
  public static ChainException at(Location place, String what, String more) {
    String refusal = what + " is not supported";
    return new ChainException(place, refusal + more, new Unsupported(refusal));
  }
}
