package org.filterchain.tasks.writing;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserDefinedFileAttributeView;
import java.nio.file.attribute.UserPrincipal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.filterchain.messages.FileNames;
import org.jspecify.annotations.Nullable;

/**
 * Who may use one new file or folder. It takes after a model, and where something of that cannot be
 * kept it is less open, and never more.
 */
public final class Access {
  private static final int OWNER = 0700;
  private static final int READ_OR_SEARCH = 05;

  private final Path model;
  private final @Nullable PosixFileAttributes attributes;

  /** Whether the new file stands in for the model, and is no copy that its maker owns. */
  private final boolean standsIn;

  private final List<String> losses = new ArrayList<>();
  private int mode;
  private boolean listKept = true;

  Access(Path model, Path target, boolean standsIn) throws IOException {
    this.model = model;
    this.standsIn = standsIn;
    this.attributes =
        Modes.supports(model, "posix") && Modes.supports(target, "posix")
            ? Files.readAttributes(model, PosixFileAttributes.class)
            : null;
    this.mode = attributes == null ? 0 : Modes.bits(attributes.permissions());
  }

  /**
   * Creates a folder that is no more open than its model, and that its owner can fill.
   *
   * @return what could not be kept
   */
  public static List<String> createFolder(Path folder, Path model, boolean standsIn)
      throws IOException {
    Access access = new Access(model, folder, standsIn);
    if (access.attributes == null) {
      Files.createDirectory(folder);
      return List.of();
    }
    Files.createDirectory(
        folder, PosixFilePermissions.asFileAttribute(Modes.permissions(access.mode | OWNER)));
    access.mode = Modes.bits(Files.getPosixFilePermissions(folder));
    if (access.needsList(folder)) {
      UserPrincipal maker = Files.getOwner(folder);
      Files.copy(
          model, folder, StandardCopyOption.COPY_ATTRIBUTES, StandardCopyOption.REPLACE_EXISTING);
      takeBack(folder, maker);
    }
    return access.applyTo(folder);
  }

  /** Creates and opens a file that only its owner can use. It may hold bytes to write over. */
  FileChannel createFile(Path file) throws IOException {
    if (!needsList(file)) {
      return createPlain(file);
    }
    // A copy has its mode before it has its list and its group, so it is made out of reach.
    Path room = file.resolveSibling(file.getFileName() + ".d");
    Path copy = room.resolve("file");
    Files.createDirectory(room, PosixFilePermissions.asFileAttribute(Modes.permissions(OWNER)));
    try {
      listKept = AccessLists.copy(model, copy, (group() & ~others() & READ_OR_SEARCH) != 0);
      if (!Files.exists(copy)) {
        return createPlain(file);
      }
      if (!standsIn) {
        takeBack(copy, Files.getOwner(room));
      }
      Files.setLastModifiedTime(copy, FileTime.from(Instant.now()));
      Modes.trySetting(copy, 0600);
      Files.move(copy, file, StandardCopyOption.ATOMIC_MOVE);
      return FileChannel.open(file, StandardOpenOption.WRITE, NOFOLLOW_LINKS);
    } finally {
      Files.deleteIfExists(copy);
      Files.delete(room);
    }
  }

  /** Creates and opens an empty file that only its owner can use. */
  FileChannel createPlain(Path file) throws IOException {
    Set<OpenOption> options = Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    return attributes == null || !Modes.supports(file, "posix")
        ? FileChannel.open(file, options)
        : FileChannel.open(
            file, options, PosixFilePermissions.asFileAttribute(Modes.permissions(mode & OWNER)));
  }

  /** A copy whose group has what all have is as open whatever its group, and can do without. */
  private boolean groupMatters() {
    return standsIn || group() != others();
  }

  private boolean needsList(Path target) {
    return attributes != null && groupMatters() && AccessLists.applyTo(model, target);
  }

  private static void takeBack(Path copy, UserPrincipal maker) throws IOException {
    if (!Files.getOwner(copy).equals(maker)) {
      Files.setOwner(copy, maker);
    }
  }

  /** Returns whether a file has the model's mode, owner and group already. */
  boolean isThatOf(Path file) throws IOException {
    if (attributes == null) {
      return true;
    }
    PosixFileAttributes found = Files.readAttributes(file, PosixFileAttributes.class);
    return Modes.bits(found.permissions()) == mode
        && found.owner().equals(attributes.owner())
        && found.group().equals(attributes.group());
  }

  /** Gives a finished file all that it is to have, and returns what could not be kept. */
  List<String> applyTo(Path file) throws IOException {
    copyUserAttributes(file);
    if (attributes == null) {
      if (standsIn && Modes.supports(model, "acl") && Modes.supports(file, "acl")) {
        Files.setAttribute(file, "acl:acl", Files.getAttribute(model, "acl:acl"));
      }
      return losses;
    }
    boolean groupKept =
        !groupMatters() || Modes.trySetting(file, "posix:group", attributes.group());
    boolean ownerKept = !standsIn || Modes.trySetting(file, "posix:owner", attributes.owner());
    if (!ownerKept) {
      losses.add("its owner " + attributes.owner().getName() + " cannot be kept");
    }
    if (!(groupKept && listKept) && group() != others()) {
      narrow(groupKept ? "an access list" : "its group " + attributes.group().getName());
    }
    setMode(
        file, attributes.isDirectory() ? file : standsIn && groupKept && ownerKept ? model : null);
    return losses;
  }

  /** Sets the mode, with the special bits that a file has, if one is named. */
  private void setMode(Path file, @Nullable Path special) throws IOException {
    if (special != null && Modes.supports(file, "unix") && Modes.supports(special, "unix")) {
      mode |= (Integer) Files.getAttribute(special, "unix:mode") & Modes.SPECIAL;
    }
    // FAT and some shares refuse modes, and show one for all files.
    if (!Modes.trySetting(file, mode)
        && Modes.bits(Files.getPosixFilePermissions(file)) != (mode & ~Modes.SPECIAL)) {
      losses.add(String.format("its mode %o cannot be set", mode));
    }
  }

  /** The group and the others now have other members, so each gets only what both had. */
  private void narrow(String lost) {
    // That a copy is its maker's alone to change needs no word.
    boolean notable = standsIn || ((group() ^ others()) & READ_OR_SEARCH) != 0;
    int common = group() & others();
    mode = (mode & OWNER) | common << 3 | common;
    if (notable) {
      losses.add(String.format("%s cannot be kept, so its mode is narrowed to %o", lost, mode));
    }
  }

  private void copyUserAttributes(Path file) {
    UserDefinedFileAttributeView from =
        Files.getFileAttributeView(model, UserDefinedFileAttributeView.class);
    List<String> names;
    try {
      names = from == null ? List.of() : from.list();
    } catch (IOException e) {
      // Its file system has none.
      return;
    }
    for (String name : names) {
      try {
        Modes.trySetting(file, Files.isDirectory(file) ? OWNER : 0600);
        Files.setAttribute(file, "user:" + name, Files.getAttribute(model, "user:" + name));
      } catch (IOException | UnsupportedOperationException | IllegalArgumentException e) {
        losses.add("its extended attribute " + FileNames.escape(name) + " cannot be kept");
      }
    }
  }

  private int group() {
    return mode >> 3 & 7;
  }

  private int others() {
    return mode & 7;
  }
}
