/* Used only where the system has no such header. A server that was built on an older glibc, as
 * conda-forge's 18 was, includes it; locale.h has since taken it in. */
#include <locale.h>
