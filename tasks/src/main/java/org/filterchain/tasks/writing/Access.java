package org.filterchain.tasks.writing;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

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
  private final AccessLists lists;

  /** Whether the new file is a copy that is trusted to have the model's list. */
  private boolean listCopied;

  private boolean isCopy;

  Access(Path model, Path target, boolean standsIn, AccessLists lists) throws IOException {
    this.lists = lists;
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
  public static List<String> createFolder(
      Path folder, Path model, boolean standsIn, AccessLists lists) throws IOException {
    Access access = new Access(model, folder, standsIn, lists);
    if (access.attributes == null) {
      Files.createDirectory(folder);
      return List.of();
    }
    Files.createDirectory(
        folder, PosixFilePermissions.asFileAttribute(Modes.permissions(access.mode | OWNER)));
    access.mode = Modes.bits(Files.getPosixFilePermissions(folder));
    if (access.startsAsCopy(folder)) {
      UserPrincipal maker = Files.getOwner(folder);
      access.listCopied = ListTransfer.blindly(model, folder);
      takeBack(folder, maker);
    }
    List<String> losses = access.applyTo(folder);
    if (!lists.of(model).mayHaveList()
        && !lists.of(requireNonNull(folder.getParent())).mayHaveList()) {
      lists.note(folder, AccessLists.State.PLAIN);
    }
    return losses;
  }

  /** Creates and opens a file that only its owner can use. It may hold bytes to write over. */
  FileChannel createFile(Path file) throws IOException {
    if (!startsAsCopy(file)) {
      return createPlain(file);
    }
    // A copy has its mode before it has its list and its group, so it is made out of reach.
    Path room = file.resolveSibling(file.getFileName() + ".d");
    Path copy = room.resolve("file");
    Files.createDirectory(room, PosixFilePermissions.asFileAttribute(Modes.permissions(OWNER)));
    try {
      isCopy = true;
      listCopied = ListTransfer.blindly(model, copy);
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

  /** Returns whether the new file may have bytes of the model's beyond those that were written. */
  boolean isCopy() {
    return isCopy;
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
  private boolean groupMatters() throws IOException {
    return standsIn || group() != others() || lists.of(model) == AccessLists.State.LISTED;
  }

  /** Only a copy gets a security label, or a list of which nothing is known. */
  private boolean startsAsCopy(Path target) throws IOException {
    if (attributes == null || !model.getFileSystem().equals(target.getFileSystem())) {
      return false;
    }
    AccessLists.State state = lists.of(model);
    return state == AccessLists.State.UNKNOWN || (state == AccessLists.State.LABELLED && standsIn);
  }

  /**
   * Sees that a file has the model's list, and none that lets others in. Returns false if it
   * cannot.
   */
  private boolean passOnList(Path file, int special) throws IOException {
    AccessLists.State state = lists.of(model);
    // A list that is inherited from the folder is bounded by the group's bits.
    boolean inheritanceMatters = standsIn || (group() & ~others() & READ_OR_SEARCH) != 0;
    AccessLists.State folder =
        inheritanceMatters ? lists.of(requireNonNull(file.getParent())) : AccessLists.State.PLAIN;
    if (state == AccessLists.State.UNKNOWN) {
      return listCopied && folder != AccessLists.State.LISTED;
    }
    if (state != AccessLists.State.LISTED && !folder.mayHaveList()) {
      return true;
    }
    // For a moment the file has the model's whole mode, which must not lend it another user's
    // rights.
    return (Files.isDirectory(file) || specialBits(model) == special)
        && ListTransfer.exactly(model, state, file);
  }

  /** Returns whether everybody may read the model. */
  boolean isPublic() throws IOException {
    return attributes == null || ((mode & 044) == 044 && !lists.of(model).mayHaveList());
  }

  private static void takeBack(Path copy, UserPrincipal maker) throws IOException {
    if (!Files.getOwner(copy).equals(maker)) {
      Files.setOwner(copy, maker);
    }
  }

  /** Returns whether a file is known to have the model's access already. */
  boolean isThatOf(Path file) throws IOException {
    if (attributes == null) {
      return true;
    }
    PosixFileAttributes found = Files.readAttributes(file, PosixFileAttributes.class);
    return Modes.bits(found.permissions()) == mode
        && found.owner().equals(attributes.owner())
        && found.group().equals(attributes.group())
        && !lists.of(model).mayHaveList()
        && !lists.of(file).mayHaveList();
  }

  /** Gives a finished file all that it is to have, and returns what could not be kept. */
  List<String> applyTo(Path file) throws IOException {
    losses.clear();
    copyUserAttributes(file);
    if (attributes == null) {
      if (standsIn && Modes.supports(model, "acl") && Modes.supports(file, "acl")) {
        Files.setAttribute(file, "acl:acl", Files.getAttribute(model, "acl:acl"));
      }
      return losses;
    }
    boolean alike = !groupMatters() || Modes.haveEqualOwners(model, file);
    boolean groupKept = alike || Modes.trySetting(file, "posix:group", attributes.group());
    boolean ownerKept =
        alike || !standsIn || Modes.trySetting(file, "posix:owner", attributes.owner());
    if (!ownerKept) {
      losses.add("its owner " + attributes.owner().getName() + " cannot be kept");
    }
    // A folder keeps the bits that it has inherited.
    int special =
        specialBits(
            attributes.isDirectory() ? file : standsIn && groupKept && ownerKept ? model : null);
    keepOthersOut(file, groupKept ? null : "its group " + attributes.group().getName(), special);
    setMode(file, special);
    return losses;
  }

  /** Passes the list on, and narrows the mode for whatever is lost. */
  private void keepOthersOut(Path file, @Nullable String lostGroup, int special)
      throws IOException {
    // A list may shut anybody out, and its entry for the group would now be another group's.
    boolean listed = lists.of(model).mayHaveList();
    int common = listed ? 0 : group() & others();
    if (lostGroup != null) {
      narrow(lostGroup, common);
    }
    if ((lostGroup == null || !listed) && !passOnList(file, special)) {
      narrow("its access list", common);
    }
  }

  private static int specialBits(@Nullable Path path) throws IOException {
    return path != null && Modes.supports(path, "unix")
        ? (Integer) Files.getAttribute(path, "unix:mode") & Modes.SPECIAL
        : 0;
  }

  private void setMode(Path file, int special) throws IOException {
    mode |= Modes.supports(file, "unix") ? special : 0;
    // FAT and some shares refuse modes, and show one for all files.
    if (!Modes.trySetting(file, mode)
        && Modes.bits(Files.getPosixFilePermissions(file)) != (mode & ~Modes.SPECIAL)) {
      losses.add(String.format("its mode %o cannot be set", mode));
    }
  }

  /** Leaves the group and the others the same bits, since others are among them now. */
  private void narrow(String lost, int common) {
    int before = mode;
    mode = (mode & OWNER) | common << 3 | common;
    // That a copy is its maker's alone to change needs no word.
    if (((before ^ mode) & (standsIn ? 077 : READ_OR_SEARCH << 3 | READ_OR_SEARCH)) != 0) {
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
