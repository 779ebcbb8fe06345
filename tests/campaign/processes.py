import time

import psutil


def has_ended(pid):
    """A killed process takes a moment to go, and one without a parent may stay a zombie."""
    for _ in range(1200):
        try:
            if psutil.Process(pid).status() == psutil.STATUS_ZOMBIE:
                return True
        except psutil.NoSuchProcess:
            return True
        time.sleep(0.05)
    return False
