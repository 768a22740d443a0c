package org.filterchain.cli.options;

/** The command's exit statuses. */
public final class ExitStatus {
  public static final int DONE = 0;
  public static final int DIFFERENT = 1;
  public static final int MISTAKE = 2;
  public static final int FAILURE = 3;

  private ExitStatus() {}
}
