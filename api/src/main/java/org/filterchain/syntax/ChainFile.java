package org.filterchain.syntax;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.filterchain.encoding.DecodedFile;
import org.filterchain.encoding.XmlDeclaration;
import org.filterchain.messages.FailureMessages;
import org.filterchain.messages.FileNames;

/** Reads a chain file. It is parsed as XML if it starts like XML, and otherwise as pipe syntax. */
final class ChainFile {
  private ChainFile() {}

  static Element read(Path file) {
    String source = FileNames.forMessage(file);
    byte[] bytes = bytesOf(file);
    DecodedFile decoded = DecodedFile.of(bytes);
    // Normalize line endings as XML does, so that a multi-line value does not depend on which
    // system saved the file.
    String text = decoded.text().replace("\r\n", "\n").replace('\r', '\n');
    if (text.stripLeading().startsWith("<") || XmlDeclaration.isAsciiIncompatible(bytes)) {
      return XmlParser.parse(bytes, source);
    }
    PipeParser parser = PipeParser.ofFile(text, source);
    if (!decoded.isValid()) {
      throw new ChainException(
          parser.end(), "this is not valid " + decoded.charset() + ": save the file as UTF-8");
    }
    List<Element> stages = parser.parse();
    if (stages.isEmpty()) {
      // The program that should have generated this file may have failed. Treating it as an empty
      // chain would let the input pass unfiltered.
      throw new ChainException(
          parser.end(),
          "this file names no filter: for a chain that does nothing, write <filterchain/>");
    }
    return Element.of("filterchain", new Location(source, 1, 1)).withChildren(stages);
  }

  /** Reads a whole file. Callers must not read it a second time, since it may be a pipe. */
  static byte[] bytesOf(Path file) {
    try {
      FileNames.checkWorkingFolder(file);
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw new ChainException(
          new Location(FileNames.forMessage(file), 0, 0),
          "cannot be read: " + FailureMessages.describe(e),
          e);
    }
  }
}
