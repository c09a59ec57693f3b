@rem "npm start" uses exec, so that a signal to npm reaches the server. Windows has no exec.
@%*
