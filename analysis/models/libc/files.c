/* Paths, directories and walks over file trees. */

#define RETURNS_FIRST_OR_NEW(name)                                                                 \
  char *name(char *buffer) { return EITHER(buffer, __cpa_allocate()); }
MODELS(RETURNS_FIRST_OR_NEW, getcwd, __getcwd_chk);

#define RETURNS_SECOND_OR_NEW(name)                                                                \
  char *name(const char *path, char *buffer) { return EITHER(buffer, __cpa_allocate()); }
MODELS(RETURNS_SECOND_OR_NEW, realpath, __realpath_chk);

MODELS(RETURNS_FIRST, getwd, __getwd_chk, mktemp, mkdtemp);
MODELS(RETURNS_NEW, get_current_dir_name, canonicalize_file_name, opendir, fdopendir);
MODELS(RETURNS_STATIC, readdir, readdir64);

#define READS_ENTRY_INTO(name)                                                                     \
  void name(void *directory, void *entry, void **result) { *result = entry; }
MODELS(READS_ENTRY_INTO, readdir_r, readdir64_r);

#define SCANS_DIRECTORY(name)                                                                      \
  void name(const char *path, void ***result, Callback keep, Callback compare) {                   \
    void **entries = __cpa_allocate();                                                             \
    void *entry = __cpa_allocate();                                                                \
    entries[some_number] = entry;                                                                  \
    keep(entry);                                                                                   \
    compare(&entries[some_number], &entries[some_number]);                                         \
    *result = entries;                                                                             \
  }
MODELS(SCANS_DIRECTORY, scandir, scandir64);

#define SCANS_DIRECTORY_AT(name)                                                                   \
  void name(int directory, const char *path, void ***result, Callback keep, Callback compare) {    \
    scandir(path, result, keep, compare);                                                          \
  }
MODELS(SCANS_DIRECTORY_AT, scandirat, scandirat64);

#define WALKS_TREE(name)                                                                           \
  void name(const char *root, Callback visit) {                                                    \
    Storage path, status, position;                                                                \
    visit(path, status, 0, position);                                                              \
  }
MODELS(WALKS_TREE, ftw, ftw64, nftw, nftw64);

/* An entry leads to other entries, to its path, and to what the program keeps in fts_pointer. */
static Storage fts_entry;

#define OPENS_TREE(name)                                                                           \
  void *name(char *const *roots, int options, Callback compare) {                                  \
    void *entry = fts_entry;                                                                       \
    *(void **)fts_entry = fts_entry;                                                               \
    compare(&entry, &entry);                                                                       \
    void *tree = __cpa_allocate();                                                                 \
    ANY_MEMBER(tree) = fts_entry;                                                                  \
    return tree;                                                                                   \
  }
MODELS(OPENS_TREE, fts_open, fts64_open);

#define RETURNS_TREE_ENTRY(name)                                                                   \
  void *name() { return fts_entry; }
MODELS(RETURNS_TREE_ENTRY, fts_read, fts64_read, fts_children, fts64_children);

struct mntent_layout {
  char *device, *directory, *type, *options;
};

char *hasmntopt(const void *entry) { return INSIDE(MEMBER(entry, mntent, options)); }

void *getmntent_r(void *stream, void *entry, char *buffer) {
  ANY_MEMBER(entry) = INSIDE(buffer);
  return entry;
}

MODELS(RETURNS_STATIC_RECORD, getmntent, getfsent, getfsfile, getfsspec);

MODELS(WITH_64_BIT_FORM, stat, fstat, lstat, fstatat, __xstat, __fxstat, __lxstat, __fxstatat,
       statfs, fstatfs, statvfs, fstatvfs, truncate, mkstemp, mkstemps, mkostemp, mkostemps,
       alphasort, versionsort, getdirentries);
MODELS(NO_POINTERS, access, eaccess, euidaccess, faccessat, chdir, fchdir, chroot, chmod, fchmod,
       lchmod, fchmodat, chown, fchown, lchown, fchownat, umask, statx, pathconf, fpathconf,
       name_to_handle_at, open_by_handle_at);
MODELS(NO_POINTERS, link, linkat, symlink, symlinkat, readlink, readlinkat, __readlink_chk,
       __readlinkat_chk, unlink, unlinkat, remove, rename, renameat, renameat2, mkdir, mkdirat,
       rmdir, mkfifo, mkfifoat, mknod, mknodat, __xmknod, __xmknodat);
MODELS(NO_POINTERS, utime, utimes, lutimes, futimes, futimesat, futimens, utimensat, closedir,
       dirfd, rewinddir, seekdir, telldir, getdents64, fts_close, fts64_close, fts_set, fts64_set,
       gnu_dev_major, gnu_dev_minor, gnu_dev_makedev);
MODELS(NO_POINTERS, getxattr, lgetxattr, fgetxattr, setxattr, lsetxattr, fsetxattr, listxattr,
       llistxattr, flistxattr, removexattr, lremovexattr, fremovexattr);
MODELS(NO_POINTERS, addmntent, endmntent, setfsent, endfsent, mount, umount, umount2, mount_setattr,
       move_mount, open_tree, fsopen, fsconfig, fsmount, fspick, pivot_root, swapon, swapoff,
       quotactl);
