export async function peers(): Promise<void> {}
