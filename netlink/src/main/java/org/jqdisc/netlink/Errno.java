package org.jqdisc.netlink;

/** Linux's error numbers, as x86, ARM, RISC-V, POWER and s390 share them, with the C library's words for each. */
public final class Errno {
    public static final int EPERM = 1;
    public static final int ENOENT = 2;
    public static final int ESRCH = 3;
    public static final int EINTR = 4;
    public static final int EIO = 5;
    public static final int ENXIO = 6;
    public static final int E2BIG = 7;
    public static final int EBADF = 9;
    public static final int EAGAIN = 11;
    public static final int ENOMEM = 12;
    public static final int EACCES = 13;
    public static final int EFAULT = 14;
    public static final int EBUSY = 16;
    public static final int EEXIST = 17;
    public static final int ENODEV = 19;
    public static final int ENOTDIR = 20;
    public static final int EINVAL = 22;
    public static final int ENFILE = 23;
    public static final int EMFILE = 24;
    public static final int EFBIG = 27;
    public static final int ENOSPC = 28;
    public static final int ERANGE = 34;
    public static final int ENAMETOOLONG = 36;
    public static final int ENOSYS = 38;
    public static final int ELOOP = 40;
    public static final int EBADMSG = 74;
    public static final int EOVERFLOW = 75;
    public static final int EMSGSIZE = 90;
    public static final int ENOPROTOOPT = 92;
    public static final int EPROTONOSUPPORT = 93;
    public static final int EOPNOTSUPP = 95;
    public static final int EAFNOSUPPORT = 97;
    public static final int ENETDOWN = 100;
    public static final int ENOBUFS = 105;
    public static final int ETIMEDOUT = 110;
    public static final int EALREADY = 114;

    private Errno() {}

    /** The symbol, such as {@code ENOENT}; {@code errno 133} for a number that is not listed here. */
    public static String name(int errno) {
        return words(errno).name();
    }

    /** The phrase that tc prints, such as {@code No such file or directory}, whatever the locale. */
    public static String description(int errno) {
        return words(errno).description();
    }

    private static Words words(int errno) {
        return switch (errno) {
            case EPERM -> new Words("EPERM", "Operation not permitted");
            case ENOENT -> new Words("ENOENT", "No such file or directory");
            case ESRCH -> new Words("ESRCH", "No such process");
            case EINTR -> new Words("EINTR", "Interrupted system call");
            case EIO -> new Words("EIO", "Input/output error");
            case ENXIO -> new Words("ENXIO", "No such device or address");
            case E2BIG -> new Words("E2BIG", "Argument list too long");
            case EBADF -> new Words("EBADF", "Bad file descriptor");
            case EAGAIN -> new Words("EAGAIN", "Resource temporarily unavailable");
            case ENOMEM -> new Words("ENOMEM", "Cannot allocate memory");
            case EACCES -> new Words("EACCES", "Permission denied");
            case EFAULT -> new Words("EFAULT", "Bad address");
            case EBUSY -> new Words("EBUSY", "Device or resource busy");
            case EEXIST -> new Words("EEXIST", "File exists");
            case ENODEV -> new Words("ENODEV", "No such device");
            case ENOTDIR -> new Words("ENOTDIR", "Not a directory");
            case EINVAL -> new Words("EINVAL", "Invalid argument");
            case ENFILE -> new Words("ENFILE", "Too many open files in system");
            case EMFILE -> new Words("EMFILE", "Too many open files");
            case EFBIG -> new Words("EFBIG", "File too large");
            case ENOSPC -> new Words("ENOSPC", "No space left on device");
            case ERANGE -> new Words("ERANGE", "Numerical result out of range");
            case ENAMETOOLONG -> new Words("ENAMETOOLONG", "File name too long");
            case ENOSYS -> new Words("ENOSYS", "Function not implemented");
            case ELOOP -> new Words("ELOOP", "Too many levels of symbolic links");
            case EBADMSG -> new Words("EBADMSG", "Bad message");
            case EOVERFLOW -> new Words("EOVERFLOW", "Value too large for defined data type");
            case EMSGSIZE -> new Words("EMSGSIZE", "Message too long");
            case ENOPROTOOPT -> new Words("ENOPROTOOPT", "Protocol not available");
            case EPROTONOSUPPORT -> new Words("EPROTONOSUPPORT", "Protocol not supported");
            case EOPNOTSUPP -> new Words("EOPNOTSUPP", "Operation not supported");
            case EAFNOSUPPORT -> new Words("EAFNOSUPPORT", "Address family not supported by protocol");
            case ENETDOWN -> new Words("ENETDOWN", "Network is down");
            case ENOBUFS -> new Words("ENOBUFS", "No buffer space available");
            case ETIMEDOUT -> new Words("ETIMEDOUT", "Connection timed out");
            case EALREADY -> new Words("EALREADY", "Operation already in progress");
            default -> new Words("errno " + errno, "Unknown error " + errno);
        };
    }

    private record Words(String name, String description) {}
}
