package org.filterchain.frontend.tree;

import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Location;

/**
 * Marks an error as being about something that Ant may support but Filterchain does not. It is
 * never thrown itself, but is the cause of a {@link ChainException}.
 */
public final class UnsupportedFeature extends Exception {
  private static final long serialVersionUID = 1;

  private UnsupportedFeature(String what) {
    super(what);
  }

  /** Returns an error whose description is {@code what + " is not supported" + suffix}. */
  public static ChainException at(Location location, String what, String suffix) {
    String refusal = what + " is not supported";
    return new ChainException(location, refusal + suffix, new UnsupportedFeature(refusal));
  }
}
