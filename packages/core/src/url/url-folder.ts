/** "a/b/" for "a/b/c.png", and nothing for "c.png". */
export const folderOfUrl = (url: string): string => url.slice(0, url.lastIndexOf("/") + 1);
