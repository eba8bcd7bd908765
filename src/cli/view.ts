export async function view(_file: string, _flags: object): Promise<void> {}
