package org.filterchain.engine;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.filterchain.text.FilterException;
import org.jspecify.annotations.Nullable;

/** The encoding that the start of an XML document names. */
final class XmlDeclaration {
  private static final String OPENING = "<?xml";
  private static final int LONGEST = 200;

  private XmlDeclaration() {}

  /**
   * Returns null if there is none, or if the declaration itself is not written in it, as happens
   * with UTF-16. It waits for more bytes only while they could be part of a declaration.
   */
  static @Nullable Charset encodingOf(InputBuffer buffer) throws FilterException {
    String start = start(buffer);
    while ((OPENING.startsWith(start) || (start.startsWith(OPENING) && !start.contains(">")))
        && buffer.end < Math.min(LONGEST, buffer.bytes.length)
        && buffer.fill()) {
      start = start(buffer);
    }
    if (!start.startsWith(OPENING)) {
      return null;
    }
    Matcher declaration =
        Pattern.compile("<\\?xml\\s[^>]*?encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)[\"']")
            .matcher(start);
    if (!declaration.lookingAt() || !Charset.isSupported(declaration.group(1))) {
      return null;
    }
    Charset charset = Charset.forName(declaration.group(1));
    return charset.canEncode()
            && new String(buffer.bytes, 0, declaration.end(), charset).equals(declaration.group())
        ? charset
        : null;
  }

  private static String start(InputBuffer buffer) {
    return new String(buffer.bytes, 0, Math.min(buffer.end, LONGEST), ISO_8859_1);
  }
}
