package org.filterchain.tasks.writing;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The owner and mode that a written file takes from another. */
public final class Modes {
  private static final int SPECIAL_BITS = 07000;
  private static final Set<PosixFilePermission> OWNER =
      PosixFilePermissions.fromString("rwx------");

  private final Path model;
  private final @Nullable PosixFileAttributes attributes;
  private final boolean withOwner;

  private Modes(Path model, @Nullable PosixFileAttributes attributes, boolean withOwner) {
    this.model = model;
    this.attributes = attributes;
    this.withOwner = withOwner;
  }

  /**
   * Reads the modes for a file.
   *
   * @param model the file to take after; null for what new files get
   */
  static Modes of(@Nullable Path model, Path target, boolean withOwner) throws IOException {
    boolean posix = model != null && supports(model, "posix") && supports(target, "posix");
    Path from = requireNonNullElse(model, target);
    return new Modes(
        from, posix ? Files.readAttributes(from, PosixFileAttributes.class) : null, withOwner);
  }

  private static boolean supports(Path path, String view) {
    return path.getFileSystem().supportedFileAttributeViews().contains(view);
  }

  /** Creates a folder that is no more open than its model, and that its owner can fill. */
  public static void createFolder(Path folder, Path model) throws IOException {
    PosixFileAttributes attributes = of(model, folder, false).attributes;
    if (attributes == null) {
      Files.createDirectory(folder);
      return;
    }
    Set<PosixFilePermission> permissions = new HashSet<>(attributes.permissions());
    permissions.addAll(OWNER);
    Files.createDirectory(folder, PosixFilePermissions.asFileAttribute(permissions));
  }

  /** Returns what to create a temporary file with: only the owner's part of the final mode. */
  FileAttribute<?>[] whileWriting() {
    if (attributes == null) {
      return new FileAttribute<?>[0];
    }
    Set<PosixFilePermission> own = new HashSet<>(attributes.permissions());
    own.retainAll(OWNER);
    return new FileAttribute<?>[] {PosixFilePermissions.asFileAttribute(own)};
  }

  /** Gives a finished file its owner where that is permitted, and then its mode. */
  void applyTo(Path file) throws IOException {
    if (attributes == null) {
      copyAccessList(file);
      return;
    }
    boolean sameOwner = withOwner && tryToGiveAway(file, attributes);
    if (sameOwner && supports(file, "unix")) {
      int mode = (Integer) Files.getAttribute(model, "unix:mode");
      if ((mode & SPECIAL_BITS) != 0) {
        Files.setAttribute(file, "unix:mode", mode & 07777);
        return;
      }
    }
    try {
      Files.setPosixFilePermissions(file, attributes.permissions());
    } catch (FileSystemException e) {
      // FAT and some shares have no modes: they refuse, and show one mode for all files.
      if (!String.valueOf(e.getReason()).matches("Operation not (permitted|supported)")) {
        throw e;
      }
    }
  }

  private void copyAccessList(Path file) throws IOException {
    if (withOwner && !model.equals(file) && supports(file, "acl") && Files.exists(model)) {
      Files.setAttribute(file, "acl:acl", Files.getAttribute(model, "acl:acl"));
    }
  }

  private static boolean tryToGiveAway(Path file, PosixFileAttributes wanted) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(file, PosixFileAttributeView.class);
    PosixFileAttributes now = view.readAttributes();
    try {
      if (!now.group().equals(wanted.group())) {
        view.setGroup(wanted.group());
      }
      if (!now.owner().equals(wanted.owner())) {
        view.setOwner(wanted.owner());
      }
      return true;
    } catch (FileSystemException e) {
      return false;
    }
  }
}
