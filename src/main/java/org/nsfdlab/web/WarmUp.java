package org.nsfdlab.web;

final class WarmUp {
    static void run(Routes r) {}
}
