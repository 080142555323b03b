/* Behaves as Apple's pthread_rwlock_init, which leaves a held lock as it is. Link with --wrap=pthread_rwlock_init. */
#include <errno.h>
#include <pthread.h>

int __real_pthread_rwlock_init(pthread_rwlock_t *lock, const pthread_rwlockattr_t *attributes);

int __wrap_pthread_rwlock_init(pthread_rwlock_t *lock, const pthread_rwlockattr_t *attributes) {
    return pthread_rwlock_trywrlock(lock) ? EBUSY : __real_pthread_rwlock_init(lock, attributes);
}
