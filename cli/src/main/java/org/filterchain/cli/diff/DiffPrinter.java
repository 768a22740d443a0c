package org.filterchain.cli.diff;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.github.difflib.UnifiedDiffUtils;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.filterchain.Text;
import org.filterchain.cli.terminal.Terminal;
import org.filterchain.messages.FileNames;
import org.filterchain.tasks.DryRun;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.jspecify.annotations.Nullable;

/** Prints the changes of a dry run as a unified diff, which {@code patch -p0} and git can apply. */
public record DiffPrinter(Terminal terminal, Charset oldEncoding, Charset newEncoding) {
  private static final int CONTEXT = 3;
  private static final String NO_FILE = "/dev/null";
  private static final String LINK_MODE = "120000";

  // ANSI styles. The colours are green, red and cyan, by a line's first character.
  private static final String BOLD = "1";
  private static final Map<String, String> COLOURS = Map.of("+", "32", "-", "31", "@", "36");

  /** A file's lines with their endings, or a link's target. */
  private record Side(List<String> lines, boolean isLink) {
    static Side link(Path target) {
      return new Side(List.of(FileNames.lossless(target)), true);
    }

    String mode() {
      return isLink ? LINK_MODE : "100644";
    }
  }

  /** Prints all changes; {@code labels} has the names to show for temporary files. */
  public void print(DryRun dryRun, Map<Path, String> labels) throws IOException {
    // Entries without a hunk go last, or patch and git would give them the next file's hunks.
    StringBuilder withoutHunks = new StringBuilder();
    for (Path path : dryRun.changes()) {
      boolean throughLink =
          Files.isSymbolicLink(path)
              && dryRun.link(path).isEmpty()
              && dryRun.content(path).isPresent();
      String name =
          labels.getOrDefault(
              path,
              FileNames.lossless(throughLink && Files.exists(path) ? path.toRealPath() : path));
      Side before;
      Side after;
      try {
        before = oldSide(path, throughLink);
        after = newSide(dryRun, path);
      } catch (FilterException e) {
        terminal.print("Binary or very large file " + quoted(name) + " differs\n");
        continue;
      }
      if (before != null && after != null && before.isLink() != after.isLink()) {
        print(name, before, null, withoutHunks);
        before = null;
      }
      print(name, before, after, withoutHunks);
    }
    terminal.print(withoutHunks.toString());
  }

  /** Returns what is at a path now; null if nothing is. */
  private @Nullable Side oldSide(Path path, boolean throughLink) throws IOException {
    if (Files.isSymbolicLink(path) && !throughLink) {
      return Side.link(Files.readSymbolicLink(path));
    }
    return Files.isRegularFile(path) ? read(path, oldEncoding) : null;
  }

  /** Returns what would be at a path; null if it would be removed. */
  private @Nullable Side newSide(DryRun dryRun, Path path) throws IOException {
    Optional<Path> link = dryRun.link(path);
    if (link.isPresent()) {
      return Side.link(link.get());
    }
    Optional<Path> content = dryRun.content(path);
    return content.isPresent() ? read(content.get(), newEncoding) : null;
  }

  private static String gitHeaderKind(@Nullable Side before, @Nullable Side after) {
    if (before == null) {
      return "new file mode";
    }
    return after == null ? "deleted file mode" : "index 0000000..0000001";
  }

  private void print(
      String name, @Nullable Side before, @Nullable Side after, StringBuilder withoutHunks)
      throws IOException {
    List<String> old = before == null ? List.of() : before.lines();
    List<String> revised = after == null ? List.of() : after.lines();
    Side either = requireNonNull(before != null ? before : after);
    String gitHeader =
        "diff --git %1$s %1$s\n%2$s %3$s\n"
            .formatted(quoted(name), gitHeaderKind(before, after), either.mode());
    if (old.equals(revised)) {
      boolean both = before != null && after != null;
      withoutHunks.append(
          both
              ? "File " + quoted(name) + " differs in its encoding\n"
              : gitHeader + (after == null ? "index e69de29..0000000\n" : ""));
      return;
    }
    // A tab ends a name that holds a space.
    String label = quoted(name) + (name.contains(" ") ? "\t" : "");
    terminal.print(
        (either.isLink() ? gitHeader : "")
            + hunks(
                before == null ? NO_FILE : label, after == null ? NO_FILE : label, old, revised));
  }

  private String hunks(String from, String to, List<String> old, List<String> revised) {
    List<String> diff =
        UnifiedDiffUtils.generateUnifiedDiff(
            from, to, old, LineDiff.between(old, revised), CONTEXT);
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
    return printed.toString();
  }

  /** Quotes a name as git does, if it needs that. */
  private static String quoted(String name) {
    String escaped =
        FileNames.escape(
            name.replace(File.separatorChar, '/').replace("\\", "\\\\").replace("\"", "\\\""));
    boolean plain = escaped.indexOf('\\') < 0 && escaped.equals(escaped.strip());
    return plain ? escaped : '"' + escaped + '"';
  }

  private String coloured(String line, boolean isFileName) {
    String style = isFileName ? BOLD : COLOURS.get(line.substring(0, Math.min(1, line.length())));
    return terminal.colours() && style != null ? "\033[" + style + "m" + line + "\033[0m" : line;
  }

  /**
   * A patch must have the file's own bytes, including its BOM. So the text is decoded only for a
   * terminal, or if its encoding is not ASCII-compatible and patch could not find its lines anyway.
   */
  private Side read(Path file, Charset encoding) throws IOException {
    if (Text.isBinary(file, encoding)) {
      throw new FilterException(FileNames.forMessage(file) + ": it is binary");
    }

    byte[] start;
    try (InputStream in = Files.newInputStream(file)) {
      start = in.readNBytes(4);
    }
    boolean hasBom = Block.wrap(start, 0, start.length).toString().startsWith("\uFEFF");
    boolean rawBytes =
        !terminal.colours() && encoding.decode(US_ASCII.encode("a\n")).toString().equals("a\n");
    String text = (hasBom ? "\uFEFF" : "") + Text.of(file, rawBytes ? UTF_8 : encoding).read();
    return new Side(LineDiff.split(text), false);
  }
}
