package org.filterchain.engine.opening;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import org.filterchain.encoding.streams.EncodedInput;
import org.filterchain.encoding.streams.InputErrors;
import org.filterchain.engine.OpenText;
import org.filterchain.engine.watching.InvalidUtf8Guard;
import org.filterchain.engine.watching.StreamWatcher;
import org.filterchain.messages.FileNames;
import org.filterchain.syntax.Location;
import org.filterchain.text.Source;
import org.jspecify.annotations.Nullable;

/**
 * Opens a file or an input stream, and detects and decodes its encoding.
 *
 * @param file the file, or null if {@code stream} is set
 * @param declared the encoding that the user specified, which a BOM overrides; or null
 */
public record ByteOpener(
    String name, @Nullable Path file, @Nullable InputStream stream, @Nullable Charset declared)
    implements Opener {
  private static final int MIN_BLOCK_SIZE = 4096;

  @Override
  public Optional<Path> originalFile() {
    return Optional.ofNullable(file);
  }

  @Override
  public boolean isRepeatable() {
    return file != null && Files.isRegularFile(file);
  }

  @Override
  public List<Path> files() {
    try {
      boolean isStandardInput =
          stream instanceof FileInputStream in && in.getFD().equals(FileDescriptor.in);
      return isStandardInput
          ? List.of(Path.of("/dev/stdin"))
          : file == null ? List.of() : List.of(file);
    } catch (IOException e) {
      return List.of();
    }
  }

  @Override
  public OpenText open(OpenRequest request) throws IOException {
    if (file == null) {
      long size =
          stream instanceof ByteArrayInputStream known ? known.available() : Integer.MAX_VALUE;
      return open(requireNonNull(stream), blockSize(size, request), null, request);
    }
    try {
      FileNames.checkWorkingFolder(file);
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);

      return open(
          Files.newInputStream(file),
          blockSize(attributes.isRegularFile() ? attributes.size() : Integer.MAX_VALUE, request),
          attributes.isRegularFile() ? file : null,
          request);
    } catch (IOException e) {
      throw InputErrors.unreadable(name, e);
    }
  }

  /** Fits the buffer to a small file, since a tree may have very many of them. */
  private static int blockSize(long size, OpenRequest request) {
    return (int) Math.min(Math.max(size + 1, MIN_BLOCK_SIZE), request.blockSize());
  }

  private OpenText open(
      InputStream in, int blockSize, @Nullable Path regularFile, OpenRequest request)
      throws IOException {
    InputStream watched = in;
    for (StreamWatcher watcher : request.watchers()) {
      watched = watcher.wrapBytes(watched);
    }
    EncodedInput bytes = new EncodedInput(name, watched, blockSize, declared);
    InvalidUtf8Guard utf8Guard = new InvalidUtf8Guard();
    LongFunction<Location> lineLocator = line -> InputErrors.location(name, line);
    if (request.undecoded()) {
      return new OpenText(
          bytes.undecoded(regularFile),
          bytes.charset(),
          /* hasBom= */ false,
          /* utf8Assumed= */ false,
          lineLocator,
          utf8Guard);
    }
    bytes.detect();
    bytes
        .unsupportedEncoding()
        .ifPresent(encoding -> utf8Guard.setUnsupportedEncoding(name, encoding));
    Source source =
        bytes.charset().equals(UTF_8)
            ? utf8Guard.wrap(bytes.undecoded(regularFile), name)
            : bytes.decoded(request.alternateCodes());
    return new OpenText(
        source, bytes.charset(), bytes.hasBom(), bytes.isUtf8Assumed(), lineLocator, utf8Guard);
  }
}
