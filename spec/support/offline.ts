// `npm test` needs no network, and loading these certificates adds about 40 ms to every process that
// a spec starts. The toolchain specs install packages, and so do without this file.
delete process.env.NODE_EXTRA_CA_CERTS;
