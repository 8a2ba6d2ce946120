// Electron takes a file named *.asar for a folder, which is wrong for a project's files. Each thread imports this.
Object.assign(process, { noAsar: true });
