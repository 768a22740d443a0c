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
import org.filterchain.tasks.paths.FileStat;
import org.filterchain.tasks.paths.ResolvedPath;
import org.filterchain.tasks.paths.UnixModes;
import org.jspecify.annotations.Nullable;

/**
 * Gives one new file or folder the access rights of a reference file, much as {@code chmod
 * --reference} does for the mode. If the system refuses a part of them, the mode is narrowed until
 * nobody gains access, and the loss is reported as a warning.
 */
public final class AccessCopier {
  private static final int OWNER_BITS = 0700;
  private static final int STICKY = 01000;
  private static final int READ_OR_EXECUTE = 05;
  private static final String WITHOUT_JNA = "without JNA (com.sun.jna) ";

  private final FileAccess reference;

  /**
   * Whether the new file takes the reference's place, and so gets its owner, special bits and
   * SELinux label too. If not, it is a new copy that belongs to the user who runs the task.
   */
  private final boolean preservesOwner;

  private final List<String> warnings = new ArrayList<>();
  private final int umask;
  private int mode;

  /** The path that was made by {@link AclByCopy}, if one was. */
  private @Nullable Path aclCopyPath;

  /** Prepares to copy the access rights of a reference file. */
  public AccessCopier(FileAccess reference, boolean preservesOwner) {
    this(reference, preservesOwner, 0);
  }

  /** Also takes the bits of a umask from the mode, if the new file is a copy. */
  public AccessCopier(FileAccess reference, boolean preservesOwner, int umask) {
    this.umask = preservesOwner ? 0 : umask;
    this.reference = reference;
    this.preservesOwner = preservesOwner;
    this.mode = reference.stat().mode() & (preservesOwner ? 07777 : 0777);
  }

  /** Returns the access rights that are copied. */
  public FileAccess reference() {
    return reference;
  }

  /** Returns the mode to create the file with, which grants access only to its owner. */
  public int privateMode() {
    return reference.stat().isPosix() ? mode & OWNER_BITS : 0666;
  }

  /**
   * Creates the file with {@link AclByCopy} if that is the only way to give it the reference's ACL,
   * and returns whether it did.
   */
  public boolean createAsCopy(Path path) throws IOException {
    if (reference.isAclUnreadable() && AclByCopy.create(reference.file(), path, preservesOwner)) {
      aclCopyPath = path;
    }
    return path.equals(aclCopyPath);
  }

  /**
   * Creates the folder. It will get the reference's mode, limited by the umask, with full access
   * for its owner.
   */
  public void createFolder(Path path) throws IOException {
    if (!reference.stat().isPosix()) {
      Files.createDirectory(path);
      return;
    }
    Files.createDirectory(path, UnixModes.creationAttributes(path, mode | OWNER_BITS));
    // Keep the sticky bit, or all who may write in the folder could delete each other's files.
    mode =
        FileStat.of(path).mode()
            | (reference.stat().mode() & (preservesOwner ? UnixModes.SPECIAL : STICKY));
    createAsCopy(path);
  }

  /** Restricts an existing file to its owner, and returns whether the system allowed that. */
  public static boolean makePrivate(Path file) throws IOException {
    return AttributeStore.of(file).setMode(file, 0600);
  }

  /**
   * Applies the reference's access rights to a file that is still private, or to a new folder.
   *
   * @return a warning for each part that could not be kept
   */
  public List<String> applyTo(Path path, FileStat stat) throws IOException {
    warnings.clear();
    AttributeStore store = AttributeStore.of(path);
    FileAccess current = FileAccess.of(path, stat);
    copyUserAttributes(store, current);
    if (reference.stat().isPosix() && current.stat().isPosix()) {
      copyPermissions(store, current);
    }
    // Where the system has these attributes, it assigns them to every new file. A new copy keeps
    // the ones that it was assigned.
    if (preservesOwner) {
      for (String name : List.of(SELINUX_LABEL, NFS4_ACL, WINDOWS_ACL)) {
        if (current.attributes().containsKey(name) && reference.attributes().containsKey(name)) {
          copyOrReport(store, current, name);
        }
      }
    }
    return List.copyOf(warnings);
  }

  /**
   * Fails if the reference's access rights have changed since they were read, because the result
   * would undo that change.
   *
   * @param now the reference's current stat; null if it no longer exists
   */
  public void checkReferenceUnchanged(@Nullable FileStat now) throws IOException {
    if (now != null && !now.isRegular()) {
      throw ResolvedPath.redirected(reference.file());
    }
    FileAccess latest = now == null ? null : FileAccess.of(reference.file(), now);
    if (latest == null
        || !(preservesOwner
            ? reference.isSameAs(latest)
            : reference.hasSameVisibleAccess(latest))) {
      throw new FileSystemException(
          reference.file().toString(),
          null,
          FileNames.forMessage(reference.file())
              + (latest == null ? " was removed" : " got other permissions")
              + " during the run, so nothing is replaced: run again");
    }
  }

  private void copyUserAttributes(AttributeStore store, FileAccess current) throws IOException {
    for (String name : reference.attributes().keySet()) {
      if (name.startsWith(USER_PREFIX)) {
        // Setting a user xattr needs write permission on the file.
        if (current.stat().isRegular()) {
          store.setMode(current.file(), 0600);
        }
        copyOrReport(store, current, name);
      }
    }
  }

  private void copyOrReport(AttributeStore store, FileAccess current, String name)
      throws IOException {
    if (!copyAttribute(store, current, name)) {
      warnings.add("its extended attribute " + FileNames.escape(name) + " cannot be kept");
    }
  }

  /**
   * Sets an attribute to the reference's value, or removes it if the reference has none. Returns
   * false if the system refuses.
   */
  private boolean copyAttribute(AttributeStore store, FileAccess current, String name)
      throws IOException {
    Object value = reference.attributes().get(name);
    if (Objects.equals(value, current.attributes().get(name))) {
      return true;
    }
    return value == null
        ? store.remove(current.file(), name)
        : store.set(current.file(), name, value);
  }

  /**
   * Sets the group before the ACL and the mode. Otherwise the wrong group would have the group's
   * rights for a moment.
   */
  private void copyPermissions(AttributeStore store, FileAccess current) throws IOException {
    Path path = current.file();
    FileStat wanted = reference.stat();
    boolean sameFileSystem = path.getFileSystem().equals(reference.file().getFileSystem());
    boolean groupKept =
        !groupMatters()
            || (sameFileSystem && Objects.equals(wanted.group(), current.stat().group()))
            || store.setGroup(path, reference);
    boolean ownerKept =
        !preservesOwner
            || (sameFileSystem && Objects.equals(wanted.owner(), current.stat().owner()))
            || store.setOwner(path, reference);
    if (!ownerKept) {
      warnings.add("its owner " + reference.principals().owner().getName() + " cannot be kept");
    }
    if (!groupKept || (!ownerKept && wanted.isRegular())) {
      dropSetIds();
    }
    if (!groupKept) {
      narrowMode("its group " + reference.principals().group().getName() + " cannot be kept");
    }
    // If the group was not kept, the ACL's entry for the owning group would apply to the wrong one.
    if (groupKept || !reference.mayHaveAcl()) {
      copyAcls(store, current);
    }
    // This comes last, since whether the group matters depends on what the reference allows.
    mode &= ~umask;
    // FAT and some network shares refuse chmod, and report one fixed mode for all files.
    if (!store.setMode(path, mode) && (FileStat.of(path).mode() & 0777) != (mode & 0777)) {
      warnings.add(String.format("its mode %o cannot be set", mode));
    }
  }

  /** Drops setuid and setgid, which would now grant the rights of another user or group. */
  private void dropSetIds() {
    int setIds = mode & reference.stat().mode() & UnixModes.SPECIAL & ~STICKY;
    if (setIds != 0) {
      mode &= ~setIds;
      warnings.add("its setuid or setgid bit is dropped");
    }
  }

  /**
   * Returns whether the group has to be kept. A new copy without an ACL, whose group bits equal the
   * others' bits, grants the same access whichever group it has.
   */
  private boolean groupMatters() {
    return preservesOwner || groupBits() != otherBits() || reference.mayHaveAcl();
  }

  /**
   * Returns whether an ACL inherited from the folder has to be removed. Such an ACL grants at most
   * the group bits, so on a new copy it is harmless unless those allow more reading than the
   * others' bits.
   */
  private boolean inheritedAclMatters() {
    return preservesOwner || (groupBits() & ~otherBits() & READ_OR_EXECUTE) != 0;
  }

  private void copyAcls(AttributeStore store, FileAccess current) throws IOException {
    if (reference.isAclUnreadable() && !current.file().equals(aclCopyPath)) {
      narrowMode(WITHOUT_JNA + "an ACL cannot be passed on here");
    } else if (current.isAclUnreadable()) {
      if (inheritedAclMatters()) {
        narrowMode(
            WITHOUT_JNA + "an ACL from its folder cannot be ruled out", groupBits() & otherBits());
      }
    } else if ((reference.mayHaveAcl() || inheritedAclMatters())
        && !(copyAttribute(store, current, DEFAULT_ACL)
            && copyAttribute(store, current, ACCESS_ACL))) {
      narrowMode("its ACL cannot be kept");
    }
  }

  /**
   * Narrows the mode to the bits that both the group and the others had. An ACL can deny access to
   * anybody, so if one may have been lost, only the owner keeps access.
   */
  private void narrowMode(String reason) {
    narrowMode(reason, reference.mayHaveAcl() ? 0 : groupBits() & otherBits());
  }

  /**
   * Gives the group and the others the same bits, since it is unknown which users fall in which.
   */
  private void narrowMode(String reason, int sharedBits) {
    int before = mode;
    mode = (mode & ~077) | sharedBits << 3 | sharedBits;
    // A new copy that loses only write permissions needs no warning.
    if (((before ^ mode) & (preservesOwner ? 077 : READ_OR_EXECUTE << 3 | READ_OR_EXECUTE)) != 0) {
      warnings.add(String.format("%s, so its mode is narrowed to %o", reason, mode));
    }
  }

  private int groupBits() {
    return mode >> 3 & 7;
  }

  private int otherBits() {
    return mode & 7;
  }
}
