package org.filterchain.formats;

import java.util.Optional;
import org.filterchain.spi.Example;
import org.filterchain.spi.Format;
import org.filterchain.text.StreamContext;

/**
 * A format that reads values, and does no escaping. Its parser library is not loaded until a file
 * is read.
 */
abstract class ValueFormat implements Format {
  /**
   * Returns the example for a format. The content must set {@code db.hosts} to {@code [a]} and
   * {@code db.version} to 1.10.
   */
  static Example example(String file, String content) {
    return Example.of(
            "replacetokens propertiesfile=" + file, "@db.hosts[0]@ @db.version@", "a 1.10")
        .withFile(file, content);
  }

  @Override
  public Optional<Escaper> escaper(StreamContext context) {
    return Optional.empty();
  }

  @Override
  public boolean escapes() {
    return false;
  }
}
