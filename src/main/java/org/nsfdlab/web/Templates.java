package org.nsfdlab.web;

final class Templates {
    Templates(Site s, Assets a) {}
}
