package org.filterchain.editing.headers;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.filterchain.regex.Searcher;
import org.filterchain.syntax.Remedy;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.StreamContext;
import org.jspecify.annotations.Nullable;

/** Works out the edit for one file: nothing, an insertion, new years, or a replacement. */
final class HeaderPlacement {
  private static final Pattern FIRST_LINE = Pattern.compile("[^\r\n]{0,200}");
  private static final Pattern BLANK_LINE_OR_END = Pattern.compile("[ \t]*+(?:[\r\n]|\\z)");

  /**
   * Files that are not what their name says: an encrypted one, a Git LFS pointer, a Helm template
   * whose first action would pull the next line into the comment, and a batch file whose first line
   * hides it from Lua, Perl, PowerShell, JScript or a shell, which run the rest.
   */
  private static final Pattern NOT_SOURCE =
      Pattern.compile(
          "\\$ANSIBLE_VAULT;|version https://git-lfs\\.|\\s*+\\{\\{-"
              + "|rem=rem |@rem = '|<# :|@if \\(@\\w+\\) ?==|:;|:<<");

  private static final Pattern DECLARED_ENCODING =
      Pattern.compile("(?:coding[:=]|^@charset)[ \t\"']*+(?!(?i:utf-?8))\\w");

  private final HeaderRule rule;
  private final FileStart file;
  private final StreamContext context;
  private final @Nullable Language language;
  private final CommentStyle style;
  private final String ending;

  /** The lines to write, less any at their start that the file's preamble has already. */
  private List<String> lines;

  private int endOfPreamble;
  private boolean hasPhpTag;
  private boolean declaresOtherEncoding;
  private @Nullable ExistingHeader existing;

  HeaderPlacement(HeaderRule rule, FileStart file, String defaultEnding, StreamContext context) {
    this.rule = rule;
    this.file = file;
    this.context = context;
    String firstLine = file.text.substring(0, Math.max(0, file.match(FIRST_LINE, 0)));
    language =
        context
            .path()
            .flatMap(path -> Language.of(path, firstLine))
            .or(() -> Language.of(context.destination(), firstLine))
            .orElse(null);
    style =
        language != null && (rule.writesComment() || language.comments.startsComment(rule.text()))
            ? language.comments
            : CommentStyle.of(rule.text());
    ending = file.lineEnding().orElse(defaultEnding);
    lines =
        rule.writesComment()
            ? style.comment(HeaderRule.withoutBlankEnds(rule.lines()))
            : rule.lines();
  }

  Optional<Edit> edit() throws IOException {
    if (rule.writesComment() && !knowsCommentStyle()) {
      return Optional.empty();
    }
    skipPreamble();
    List<LeadingComment> comments =
        rule.writesComment() || rule.older() != null
            ? LeadingComment.all(file, endOfPreamble, style)
            : List.of();
    int endOfComments = comments.isEmpty() ? endOfPreamble : comments.get(comments.size() - 1).to();
    if (rule.writesComment()) {
      existing =
          ExistingHeader.ofWords(rule.text(), file.text.substring(0, endOfComments)).orElse(null);
    }
    // A replacement can leave a header in the middle of other comment lines.
    for (int at = endOfPreamble;
        !rule.writesComment() && existing == null && at >= 0 && at < endOfComments;
        at = file.endOfLine(at)) {
      existing = linesAt(at);
    }
    if (rule.older() != null) {
      Searcher older = rule.older().open(context);
      for (LeadingComment comment : comments) {
        Optional<LeadingComment> matched = comment.linesMatching(older, file.text);
        if (matched.isPresent()) {
          return replacement(comment, matched.get(), older);
        }
      }
    }
    return existing != null ? Optional.empty() : Optional.of(insertion(endOfComments));
  }

  private boolean knowsCommentStyle() {
    if (language == null) {
      if (context.path().isEmpty()) {
        context.warn("no header is added: the input has no name here that tells its language");
      }
      return false;
    }
    if (file.match(NOT_SOURCE, 0) >= 0) {
      context.warn(
          "no header is added: a comment would break a template, a pointer, a secret or a script in"
              + " two languages");
      return false;
    }
    return true;
  }

  /** Also looks for the header above each preamble, where an editor or another tool may put it. */
  private void skipPreamble() throws FilterException {
    existing = linesAt(0);
    for (Preamble preamble : Stream.of(Preamble.values()).filter(this::counts).toList()) {
      int end = file.match(preamble.pattern, endOfPreamble);
      if (existing == null && file.lastMatchHitLimit()) {
        throw context.failure(1, "what must stay first is too long to put a header below it");
      }
      if (end >= 0) {
        String text = file.text.substring(endOfPreamble, end);
        if (!lines.isEmpty()
            && text.startsWith(lines.get(0).stripTrailing())
            && preamble.pattern.matcher(lines.get(0) + "\n").matches()) {
          lines = lines.subList(1, lines.size());
        }
        declaresOtherEncoding |=
            preamble != Preamble.XML_DECLARATION
                && preamble != Preamble.FRONT_MATTER
                && DECLARED_ENCODING.matcher(text).find();
        hasPhpTag |= preamble == Preamble.PHP_TAG;
        endOfPreamble = end;
        existing = existing != null ? existing : linesAt(end);
      }
    }
  }

  private boolean counts(Preamble preamble) {
    String first = lines.stream().filter(line -> !line.isBlank()).findFirst().orElse("").strip();
    return switch (preamble) {
      // A header of YAML comments suggests that the dashes start a YAML document.
      case FRONT_MATTER ->
          language != null ? language.mayHaveFrontMatter() : !first.startsWith("#");
      // A header that is markup, or has PHP tags of its own, belongs outside the file's code.
      case PHP_TAG ->
          !first.startsWith("<") || (first.equals("<?php") && !rule.text().endsWith("?>"));
      default -> true;
    };
  }

  private @Nullable ExistingHeader linesAt(int index) {
    return ExistingHeader.ofLines(HeaderRule.withoutBlankEnds(lines), file, index).orElse(null);
  }

  /** Text that the pattern has not matched is never removed. */
  private Optional<Edit> replacement(LeadingComment comment, LeadingComment matched, Searcher older)
      throws IOException {
    if (existing != null) {
      boolean overlaps = matched.from() < existing.to() && existing.from() < matched.to();
      boolean isOwnResult =
          existing.hasWantedYears(file) && older.find(Block.of(String.join("\n", lines) + "\n"));
      if (!overlaps || isOwnResult) {
        return Optional.empty();
      }
      if (!matched.hasWordsOutside(existing.from(), existing.to(), file.text)) {
        return Optional.of(new Edit(existing.from(), existing.to(), existing.updated()));
      }
    }
    List<String> header = HeaderRule.withoutBlankEnds(lines);
    if (!comment.hasWordsOutside(matched.from(), matched.to(), file.text)) {
      if (mayDocumentCode(comment)) {
        context.warn(
            "the comment that matching= replaces touches the code: check that it held no"
                + " documentation");
      }
      return Optional.of(new Edit(comment.from(), comment.to(), written(header, comment.to())));
    }
    String advice = ": a pattern such as '(?s)Copyright.*reserved' matches several lines";
    if (comment.isBlock()) {
      throw context.failure("matching= finds only a part of the comment at the start" + advice);
    }
    context.warn("matching= finds only some lines of a comment, and the others stay" + advice);
    return Optional.of(new Edit(matched.from(), matched.to(), written(header, matched.to())));
  }

  /** A licence in line comments is set off by a blank line, unless a doc comment continues it. */
  private boolean mayDocumentCode(LeadingComment comment) {
    String text = file.text.substring(comment.from(), comment.to());
    return !comment.isBlock()
        && file.match(BLANK_LINE_OR_END, comment.to()) < 0
        && text.lines().anyMatch(line -> !ExistingHeader.hasWords(line));
  }

  private Edit insertion(int endOfComments) throws FilterException {
    String before = file.text.substring(0, endOfPreamble);
    boolean startsLine = before.matches("(?s)\uFEFF?|.*[\r\n]");
    String header;
    if (language == Language.PHP && !hasPhpTag && style.equals(Language.PHP.comments)) {
      // PHP drops the line ending after a closing tag, so the page stays as it was.
      header = "<?php" + ending + joined(lines) + "?>" + ending;
    } else {
      header = written(lines, endOfPreamble);
    }
    if (hasEarlierVersion(endOfComments)) {
      context.warn("the header is added above a similar one: matching= replaces an older header");
    }
    return new Edit(endOfPreamble, endOfPreamble, (startsLine ? "" : ending) + header);
  }

  /** A comment that is not set off by a blank line may be taken for the code's documentation. */
  private String written(List<String> header, int next) throws FilterException {
    boolean needsGap = rule.writesComment() && file.match(BLANK_LINE_OR_END, next) < 0;
    return joined(header) + (needsGap ? ending : "");
  }

  private String joined(List<String> header) throws FilterException {
    if (rule.writesComment() && style.unsafe().matcher(rule.text()).find()) {
      throw context.failure(
          "the header would break a comment of this language, as */, -- or a backslash can: reword"
              + " it, or leave the file out with within files=");
    }
    if (declaresOtherEncoding
        && context.encoding().equals(UTF_8)
        && !Block.of(rule.text()).isAscii()) {
      throw context.failure(
          "the header is not ASCII, and the file declares another encoding than UTF-8",
          Remedy.NAME_ENCODING);
    }
    return header.stream().map(line -> line + ending).collect(Collectors.joining());
  }

  /** A file that has the header's copyright line, or most of its words, has an earlier version. */
  private boolean hasEarlierVersion(int endOfComments) {
    String comments = file.text.substring(endOfPreamble, endOfComments);
    List<String> header = HeaderRule.withoutBlankEnds(lines);
    for (int i = 0; i < header.size(); i++) {
      if (Years.masked(header.get(i)).contains(Years.MASK)) {
        return ExistingHeader.ofLines(header.subList(0, i + 1), file, endOfPreamble).isPresent()
            || ExistingHeader.hasMostWordsOf(header.get(i), comments)
            || ExistingHeader.hasMostWordsOf(rule.text(), comments);
      }
    }
    return ExistingHeader.hasMostWordsOf(rule.text(), comments);
  }
}
