# CPack runs this on the staged files. Debian keeps manual pages compressed, and everyone must be able to read
# everything, whatever the umask of whoever made the package.
file(GLOB_RECURSE pages ${CPACK_TEMPORARY_DIRECTORY}/touchstone.1)
execute_process(COMMAND gzip -9n ${pages} COMMAND_ERROR_IS_FATAL ANY)
execute_process(COMMAND chmod -R go=rX ${CPACK_TEMPORARY_DIRECTORY} COMMAND_ERROR_IS_FATAL ANY)
