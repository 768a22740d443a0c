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
import java.util.function.LongFunction;
import org.filterchain.encoding.streams.ByteInput;
import org.filterchain.encoding.streams.Inputs;
import org.filterchain.engine.OpenText;
import org.filterchain.engine.watching.StrayWatch;
import org.filterchain.engine.watching.Watch;
import org.filterchain.messages.FileNames;
import org.filterchain.syntax.Location;
import org.filterchain.text.Source;
import org.jspecify.annotations.Nullable;

/**
 * A file or a stream.
 *
 * @param file the file, or null for the stream
 * @param declared its encoding, unless a byte-order mark says otherwise; null if none is named
 */
public record ByteOpener(
    String name, @Nullable Path file, @Nullable InputStream stream, @Nullable Charset declared)
    implements Opener {

  @Override
  public boolean isRepeatable() {
    return file != null && Files.isRegularFile(file);
  }

  @Override
  public List<Path> files() {
    try {
      boolean standard =
          stream instanceof FileInputStream in && in.getFD().equals(FileDescriptor.in);
      return standard ? List.of(Path.of("/dev/stdin")) : file == null ? List.of() : List.of(file);
    } catch (IOException e) {
      return List.of();
    }
  }

  @Override
  public OpenText open(Request request) throws IOException {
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
      throw Inputs.unreadable(name, e);
    }
  }

  /** A tree has many small files, which need no large buffer each. */
  private static int blockSize(long size, Request request) {
    return (int) Math.min(Math.max(size + 1, 4096), request.blockSize());
  }

  private OpenText open(InputStream in, int blockSize, @Nullable Path regular, Request request)
      throws IOException {
    InputStream watched = in;
    for (Watch watch : request.watches()) {
      watched = watch.aroundBytes(watched);
    }
    ByteInput bytes = new ByteInput(name, watched, blockSize, declared);
    StrayWatch strays = new StrayWatch();
    LongFunction<Location> places = line -> Inputs.place(name, line);
    if (request.undecoded()) {
      return new OpenText(bytes.asItIs(regular), bytes.charset(), false, false, places, strays);
    }
    bytes.detect();
    bytes.lackingEncoding().ifPresent(encoding -> strays.isInAnother(name, encoding));
    Source source =
        bytes.charset().equals(UTF_8)
            ? strays.around(bytes.asItIs(regular), name)
            : bytes.decoded(request.spellings());
    return new OpenText(
        source, bytes.charset(), bytes.isMarked(), bytes.isGuessed(), places, strays);
  }
}
