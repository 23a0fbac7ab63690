"""Shows a folder as a Mac's disk would: names keep their spelling, but case and Unicode form do not tell them apart.

Usage: folding-disk.py <folder> <mount point>
Linux's own case-insensitive file systems are often not built in, and exFAT through FUSE caches a name after a rename.
"""
import os
import sys
import unicodedata

from fusepy import FUSE, Operations

STAT = ('st_mode', 'st_ino', 'st_nlink', 'st_uid', 'st_gid', 'st_size', 'st_atime', 'st_mtime', 'st_ctime')


def fold(name):
    return unicodedata.normalize('NFD', name).lower()


def real(path):
    if os.path.lexists(sys.argv[1] + path):
        return sys.argv[1] + path
    parent, name = os.path.split(path)
    folder = real(parent)
    return os.path.join(folder, next((each for each in os.listdir(folder) if fold(each) == fold(name)), name))


def on_path(call):
    return lambda self, path, *args: call(real(path), *args)


class FoldingDisk(Operations):
    use_ns = True
    chmod, mkdir, open, readlink, rmdir, unlink = map(
        on_path, (os.chmod, os.mkdir, os.open, os.readlink, os.rmdir, os.unlink)
    )

    def getattr(self, path, handle=None):
        stats = os.lstat(real(path)) if path else os.fstat(handle)
        return {key: getattr(stats, key + '_ns' if key.endswith('time') else key) for key in STAT}

    def readdir(self, path, handle):
        return ['.', '..', *os.listdir(real(path))]

    def create(self, path, mode):
        return os.open(real(path), os.O_RDWR | os.O_CREAT, mode)

    def read(self, path, size, offset, handle):
        return os.pread(handle, size, offset)

    def write(self, path, data, offset, handle):
        return os.pwrite(handle, data, offset)

    def release(self, path, handle):
        os.close(handle)

    def truncate(self, path, size, handle=None):
        os.truncate(real(path), size)

    def utimens(self, path, times):
        os.utime(real(path), ns=times, follow_symlinks=False)

    def symlink(self, path, target):
        os.symlink(target, real(path))

    def rename(self, old, new):
        place = real(new)
        os.rename(real(old), place)
        os.rename(place, os.path.join(os.path.dirname(place), os.path.basename(new)))


FUSE(FoldingDisk(), sys.argv[2], nothreads=True, use_ino=True, hard_remove=True, entry_timeout=0, attr_timeout=0)
