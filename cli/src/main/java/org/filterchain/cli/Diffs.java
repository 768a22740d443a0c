package org.filterchain.cli;

import com.github.difflib.UnifiedDiffUtils;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.filterchain.Text;
import org.filterchain.text.FilterException;

/** Prints unified diffs that {@code patch -p0} can apply. */
record Diffs(Terminal terminal, Charset encoding) {
  private static final int CONTEXT = 3;

  /** Prints how one content differs from another; either may be no file at all. */
  void print(String name, Optional<Path> before, Optional<Path> after) throws IOException {
    List<String> old;
    List<String> revised;
    try {
      old = lines(before);
      revised = lines(after);
    } catch (FilterException e) {
      terminal.print("Binary or very large file " + name + " differs\n");
      return;
    }
    if (old.equals(revised)) {
      terminal.print(
          "File "
              + name
              + (before.isEmpty()
                  ? " is new"
                  : after.isEmpty() ? " is removed" : " differs in its encoding")
              + "\n");
      return;
    }
    String from = before.isPresent() ? name : "/dev/null";
    String to = after.isPresent() ? name : "/dev/null";
    List<String> diff =
        UnifiedDiffUtils.generateUnifiedDiff(
            from, to, old, LineChanges.between(old, revised), CONTEXT);
    StringBuilder printed = new StringBuilder();
    for (int i = 0; i < diff.size(); i++) {
      String line = diff.get(i);
      boolean heading = i < 2 || line.startsWith("@@");
      boolean ended = line.endsWith("\n");
      // The library numbers an empty side from 1, where patch expects 0.
      String shown =
          heading
              ? line.replaceFirst("^@@ -1,0 ", "@@ -0,0 ").replaceFirst(" \\+1,0 @@$", " +0,0 @@")
              : line.substring(0, line.length() - (ended ? 1 : 0));
      printed
          .append(coloured(shown, i < 2))
          .append(heading || ended ? "\n" : "\n\\ No newline at end of file\n");
    }
    terminal.print(printed.toString());
  }

  private String coloured(String line, boolean isFileName) {
    int colour =
        isFileName
            ? 1
            : line.startsWith("+") ? 32 : line.startsWith("-") ? 31 : line.startsWith("@") ? 36 : 0;
    return terminal.colours() && colour != 0 ? "\033[" + colour + "m" + line + "\033[0m" : line;
  }

  /** Returns the lines with their endings, so that a change to one of those shows. */
  private List<String> lines(Optional<Path> file) throws IOException {
    if (file.isPresent() && Text.isBinary(file.get(), encoding)) {
      throw new FilterException(file.get() + ": it is binary");
    }
    return LineChanges.split(file.isEmpty() ? "" : Text.of(file.get(), encoding).read());
  }
}
