package org.filterchain.cli.options;

/** The command's exit statuses. */
public final class ExitStatus {
  public static final int SUCCESS = 0;

  /** {@code --check} found that a file would change. */
  public static final int DIFFERENT = 1;

  /** The command line, the chain or the build file is wrong. */
  public static final int USAGE_ERROR = 2;

  /** Reading, filtering or writing failed. */
  public static final int FAILURE = 3;

  private ExitStatus() {}
}
