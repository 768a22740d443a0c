package org.filterchain.testing;

/** Gives each {@link Sweep} its size. {@code -Dsweep.scale=20} makes all twenty times as large. */
public final class Sweeps {
  /** The share of its cases that a sweep runs. Only the build's test phase sets this. */
  private static final double SAMPLE = factor("sweep.sample");

  private static final double SCALE = factor("sweep.scale");

  private Sweeps() {}

  /**
   * Returns how many cases to run, which is at least one.
   *
   * @param usual the number that a plain {@code mvn verify} runs
   */
  public static int cases(int usual) {
    return (int) Math.ceil(usual * SCALE * SAMPLE);
  }

  private static double factor(String property) {
    double factor = Double.parseDouble(System.getProperty(property, "1"));
    if (!(factor > 0)) {
      throw new IllegalArgumentException(property + " must be above 0, and is " + factor);
    }
    return factor;
  }
}
