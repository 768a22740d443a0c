package org.filterchain.syntax;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.filterchain.encoding.DecodedFile;
import org.filterchain.encoding.XmlDeclaration;
import org.filterchain.messages.FileNames;
import org.filterchain.messages.Reasons;

/** Reads a chain's file, which is XML if it starts like XML, and else in pipe syntax. */
final class ChainFile {
  private ChainFile() {}

  static Element read(Path file) {
    String source = FileNames.shown(file);
    byte[] bytes = bytesOf(file);
    DecodedFile decoded = DecodedFile.of(bytes);
    // Like XML, a value that spans lines is the same whichever system saved the file.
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
      // What was meant to write the file may have failed, and its input must not pass unfiltered.
      throw new ChainException(
          parser.end(),
          "this file names no filter: for a chain that does nothing, write <filterchain/>");
    }
    return Element.of("filterchain", new Location(source, 1, 1)).withChildren(stages);
  }

  /** Reads a file once, as it may be a pipe. */
  static byte[] bytesOf(Path file) {
    try {
      FileNames.checkWorkingFolder(file);
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw new ChainException(
          new Location(FileNames.shown(file), 0, 0), "cannot be read: " + Reasons.describe(e), e);
    }
  }
}
