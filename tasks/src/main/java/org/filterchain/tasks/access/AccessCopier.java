package org.filterchain.tasks.access;

import static org.filterchain.tasks.access.AttributeStore.ACCESS_ACL;
import static org.filterchain.tasks.access.AttributeStore.DEFAULT_ACL;
import static org.filterchain.tasks.access.AttributeStore.NFS4_ACL;
import static org.filterchain.tasks.access.AttributeStore.SELINUX_LABEL;
import static org.filterchain.tasks.access.AttributeStore.USER_PREFIX;
import static org.filterchain.tasks.access.AttributeStore.WINDOWS_ACL;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.filterchain.messages.FileNames;
import org.filterchain.tasks.paths.UnixModes;
import org.filterchain.tasks.paths.ResolvedPath;
import org.filterchain.tasks.paths.FileStat;
import org.jspecify.annotations.Nullable;

/**
 * Gives one new file or folder the access of a model. Where the system refuses a part of that, the
 * mode is narrowed until nobody gains access, and the loss is reported.
 */
public final class AccessCopier {
  private static final int OWNER_BITS = 0700;
  private static final int STICKY = 01000;
  private static final int READ_OR_SEARCH = 05;
  private static final String WITHOUT_JNA = "without JNA (com.sun.jna) ";

  private final FileAccess reference;

  /** Whether the new file takes the model's place, and is no copy that belongs to its maker. */
  private final boolean replaces;

  private final List<String> losses = new ArrayList<>();
  private int mode;

  /** The path that was made by {@link AclByCopy}, if one was. */
  private @Nullable Path copy;

  /** Prepares to pass on a model's access. */
  public AccessCopier(FileAccess reference, boolean replaces) {
    this.reference = reference;
    this.replaces = replaces;
    this.mode = reference.stat().mode() & (replaces ? 07777 : 0777);
  }

  /** Returns the access that is passed on. */
  public FileAccess reference() {
    return reference;
  }

  /** Returns the mode to create the file with, which lets only its owner in. */
  public int privateMode() {
    return reference.stat().isPosix() ? mode & OWNER_BITS : 0666;
  }

  /** Creates the file if only a copy of the model gets its ACL, and returns whether it did. */
  public boolean createAsCopy(Path path) throws IOException {
    if (reference.isAclHidden() && AclByCopy.create(reference.file(), path, replaces)) {
      copy = path;
    }
    return path.equals(copy);
  }

  /**
   * Creates the folder. Its mode will be the model's within the umask, and its owner can fill it.
   */
  public void createFolder(Path path) throws IOException {
    if (!reference.stat().isPosix()) {
      Files.createDirectory(path);
      return;
    }
    Files.createDirectory(path, UnixModes.creationAttributes(path, mode | OWNER_BITS));
    // Without its sticky bit, all who may write in a folder could delete each other's files.
    mode = FileStat.of(path).mode() | (reference.stat().mode() & (replaces ? UnixModes.SPECIAL : STICKY));
    createAsCopy(path);
  }

  /** Leaves an existing file to its owner alone, and returns whether the system allowed that. */
  public static boolean makePrivate(Path file) throws IOException {
    return AttributeStore.of(file).setMode(file, 0600);
  }

  /**
   * Gives a private file, or a new folder, all that it is to have.
   *
   * @return what could not be kept, in words
   */
  public List<String> applyTo(Path path, FileStat stat) throws IOException {
    losses.clear();
    AttributeStore store = AttributeStore.of(path);
    FileAccess own = FileAccess.of(path, stat);
    copyUserAttributes(store, own);
    if (reference.stat().isPosix() && own.stat().isPosix()) {
      copyPermissions(store, own);
    }
    // The system gives each file one of these, and a new copy keeps the one that it got.
    for (String name :
        replaces ? List.of(SELINUX_LABEL, NFS4_ACL, WINDOWS_ACL) : List.<String>of()) {
      if (own.attributes().containsKey(name) && reference.attributes().containsKey(name)) {
        copyOrReport(store, own, name);
      }
    }
    return List.copyOf(losses);
  }

  /** Fails if the model's access is no longer what was read, as the result would undo a change. */
  public void checkReferenceUnchanged(@Nullable FileStat now) throws IOException {
    if (now != null && !now.isRegular()) {
      throw ResolvedPath.redirected(reference.file());
    }
    FileAccess current = now == null ? null : FileAccess.of(reference.file(), now);
    if (current == null || !(replaces ? reference.isSameAs(current) : reference.looksLike(current))) {
      throw new FileSystemException(
          reference.file().toString(),
          null,
          FileNames.shown(reference.file())
              + (current == null ? " was removed" : " got other permissions")
              + " during the run, so nothing is replaced: run again");
    }
  }

  private void copyUserAttributes(AttributeStore store, FileAccess own) throws IOException {
    for (String name : reference.attributes().keySet()) {
      if (name.startsWith(USER_PREFIX)) {
        // Only who may write a file may set these.
        if (own.stat().isRegular()) {
          store.setMode(own.file(), 0600);
        }
        copyOrReport(store, own, name);
      }
    }
  }

  private void copyOrReport(AttributeStore store, FileAccess own, String name) throws IOException {
    if (!copy(store, own, name)) {
      losses.add("its extended attribute " + FileNames.escape(name) + " cannot be kept");
    }
  }

  /** Gives a file the model's value of an attribute, or its lack of one. */
  private boolean copy(AttributeStore store, FileAccess own, String name) throws IOException {
    Object value = reference.attributes().get(name);
    if (Objects.equals(value, own.attributes().get(name))) {
      return true;
    }
    return value == null ? store.remove(own.file(), name) : store.set(own.file(), name, value);
  }

  /**
   * The group comes before the ACL and the mode, or another group would have its rights a while.
   */
  private void copyPermissions(AttributeStore store, FileAccess own) throws IOException {
    Path path = own.file();
    FileStat wanted = reference.stat();
    boolean comparable = path.getFileSystem().equals(reference.file().getFileSystem());
    boolean groupKept =
        !groupMatters()
            || (comparable && Objects.equals(wanted.group(), own.stat().group()))
            || store.setGroup(path, reference);
    boolean ownerKept =
        !replaces
            || (comparable && Objects.equals(wanted.owner(), own.stat().owner()))
            || store.setOwner(path, reference);
    if (!ownerKept) {
      losses.add("its owner " + reference.principals().owner().getName() + " cannot be kept");
    }
    if (!groupKept || (!ownerKept && wanted.isRegular())) {
      dropSetIds();
    }
    if (!groupKept) {
      narrow("its group " + reference.principals().group().getName() + " cannot be kept");
    }
    // An ACL's entry for the owning group would serve another group now.
    if (groupKept || !reference.mayHaveAcl()) {
      copyAcls(store, own);
    }
    // FAT and some shares refuse modes, and show one for all files.
    if (!store.setMode(path, mode) && (FileStat.of(path).mode() & 0777) != (mode & 0777)) {
      losses.add(String.format("its mode %o cannot be set", mode));
    }
  }

  /** They would lend the rights of another user or group now. */
  private void dropSetIds() {
    int setIds = mode & reference.stat().mode() & UnixModes.SPECIAL & ~STICKY;
    if (setIds != 0) {
      mode &= ~setIds;
      losses.add("its setuid or setgid bit is dropped");
    }
  }

  /** A copy whose group has what the others have is as open with any group. */
  private boolean groupMatters() {
    return replaces || groupBits() != otherBits() || reference.mayHaveAcl();
  }

  /** An ACL that is inherited from the folder gives its users at most the group's bits. */
  private boolean inheritedAclMatters() {
    return replaces || (groupBits() & ~otherBits() & READ_OR_SEARCH) != 0;
  }

  private void copyAcls(AttributeStore store, FileAccess own) throws IOException {
    if (reference.isAclHidden() && !own.file().equals(copy)) {
      narrow(WITHOUT_JNA + "an ACL cannot be passed on here");
    } else if (own.isAclHidden()) {
      if (inheritedAclMatters()) {
        narrow(
            WITHOUT_JNA + "an ACL from its folder cannot be ruled out", groupBits() & otherBits());
      }
    } else if ((reference.mayHaveAcl() || inheritedAclMatters())
        && !(copy(store, own, DEFAULT_ACL) && copy(store, own, ACCESS_ACL))) {
      narrow("its ACL cannot be kept");
    }
  }

  /** An ACL may shut anybody out, so where one is lost only the owner is safe to let in. */
  private void narrow(String reason) {
    narrow(reason, reference.mayHaveAcl() ? 0 : groupBits() & otherBits());
  }

  /** Leaves the group and the others the same bits, as it is unknown who counts as which. */
  private void narrow(String reason, int common) {
    int before = mode;
    mode = (mode & ~077) | common << 3 | common;
    // That a copy is its maker's alone to change needs no word.
    if (((before ^ mode) & (replaces ? 077 : READ_OR_SEARCH << 3 | READ_OR_SEARCH)) != 0) {
      losses.add(String.format("%s, so its mode is narrowed to %o", reason, mode));
    }
  }

  private int groupBits() {
    return mode >> 3 & 7;
  }

  private int otherBits() {
    return mode & 7;
  }
}
