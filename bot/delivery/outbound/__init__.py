"""Calls to Telegram, paced and retried."""
